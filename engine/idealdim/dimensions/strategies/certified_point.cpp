// The strategy that certifies a complex zero. Floating point only proposes it: no numerical rank reaches the board.
#include "idealdim/dimensions/strategies/strategies.hpp"
#include "idealdim/numeric/krawczyk.hpp"

namespace idealdim::dimensions {

std::optional<Answer> by_certified_point(const Problem& /*problem*/, Board& board, AutoSettings& settings,
                                         meter::Meter& meter) {
  const Problem& essential = board.essential(meter);
  if (board.bounds().lower >= 0 || essential.least_dimension() < 0 ||
      essential.equations.size() > numeric::most_newton_equations)
    return board.answer();
  const numeric::ScaledSystem system = numeric::scaled_system(essential, meter);
  constexpr int hopeful_starts = 12;
  constexpr int most_starts = 200;
  for (int trial = 0; trial < most_starts && board.bounds().lower < 0; ++trial) {
    if (trial == hopeful_starts) settings.tell(Outlook::doubtful);
    const auto zero = numeric::newton_zero(system, {settings.chance.prime(), 1 + trial % 4}, meter);
    if (zero && numeric::is_certified(system, *zero, meter)) board.prove_nonempty("a certified point");
  }
  return board.answer();
}

}  // namespace idealdim::dimensions
