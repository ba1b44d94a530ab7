#include "idealdim/algebra/leading_ideal.hpp"
#include "idealdim/algebra/monomials/ideal.hpp"
#include "idealdim/dimensions/strategies/strategies.hpp"
#include "idealdim/groebner/buchberger.hpp"
#include "idealdim/groebner/sparsity.hpp"

namespace idealdim::dimensions {

std::optional<Answer> by_exact_basis(const Problem& problem, Board& board, AutoSettings& settings,
                                     meter::Meter& meter) {
  const auto tails = groebner::is_sparse(problem.equations) ? groebner::Tails::shortened : groebner::Tails::reduced;
  const auto run =
      groebner::Buchberger::start(problem.ring, algebra::Order::grevlex(), groebner::Arithmetic::integers, tails);
  std::uint64_t next_look = 0;
  const auto enough = [&] {
    if (settings.on_sparsity) settings.on_sparsity(run->stays_sparse());
    if (meter.work() < next_look) return false;
    // The leading monomials so far lie in the leading ideal, so they bound its dimension from above.
    const std::uint64_t before = meter.work();
    const std::vector<algebra::Monomial> leads = run->leading_monomials();
    meter.spend(100 * leads.size());
    board.prove_at_most(algebra::monomial_dimension(leads, problem.ring.variables, meter).dimension);
    next_look = meter.work() + 8 * (meter.work() - before);
    if (meter.has_listener()) meter.report(std::to_string(leads.size()) + " leading terms");
    return board.answer().has_value();
  };
  run->complete(problem.equations, meter, enough);
  if (std::optional<Answer> early = board.answer()) return early;
  return algebra::answer_from_leads(run->leading_monomials(), problem.ring.variables, algebra::Order::grevlex(), meter);
}

}  // namespace idealdim::dimensions
