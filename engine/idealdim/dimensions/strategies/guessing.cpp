// The strategy that guides a proof by probable answers. They only choose what is then proved.
#include "idealdim/dimensions/automatic.hpp"
#include "idealdim/dimensions/strategies/strategies.hpp"

namespace idealdim::dimensions {

/// A largest component often lies in coordinate hyperplanes, where the system is far smaller. A part of the zero set
/// bounds its dimension from below.
std::optional<Answer> by_guessing(const Problem& problem, Board& board, AutoSettings& settings, meter::Meter& meter) {
  const auto guess_for = [&](const Problem& part) {
    AutoSettings quick = settings.fork();
    quick.prove = false;
    quick.single_run = true;
    return automatic_dimension(part, std::move(quick), meter).dimension.value();
  };
  const int guess = guess_for(problem);
  board.note_guess(guess);
  const auto is_open = [&] { return board.bounds().lower < guess; };
  if (guess <= board.least_dimension()) return board.answer();
  if (is_open()) settings.tell(Outlook::promising);
  Problem part = problem;
  for (algebra::Variable v = 0; v < problem.ring.variables && is_open(); ++v) {
    part.equations.push_back(algebra::Polynomial::variable(v));
    if (guess_for(part) < guess) part.equations.pop_back();
  }
  if (is_open() && part.equations.size() > problem.equations.size()) {
    AutoSettings strict = settings.fork();
    strict.prove = true;
    const Answer found = automatic_dimension(std::move(part), std::move(strict), meter);
    if (found.proved) board.prove_at_least(found.dimension.value(), "the solutions at which some variables are zero");
  }
  return board.answer();
}

}  // namespace idealdim::dimensions
