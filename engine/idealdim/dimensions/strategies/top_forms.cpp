// The strategy that shows a system to be a complete intersection from its top-degree forms alone.
#include "idealdim/algebra/monomials/ideal.hpp"
#include "idealdim/dimensions/strategies/modular_runs.hpp"
#include "idealdim/modular/f4/hilbert_driven.hpp"
#include "idealdim/modular/slice.hpp"

namespace idealdim::dimensions {
namespace {

using algebra::Order;
using algebra::Polynomial;
using algebra::Variable;
using modular::F4;

Polynomial top_form(const Polynomial& polynomial) {
  const std::uint64_t degree = polynomial.total_degree();
  algebra::PolynomialBuilder form;
  for (std::size_t i = 0; i < polynomial.size(); ++i) {
    if (algebra::total_degree(polynomial.monomial(i)) == degree)
      form.add(polynomial.coefficient(i), polynomial.monomial(i));
  }
  return form.build();
}

}  // namespace

std::optional<Answer> by_top_forms(const Problem& problem, Board& board, AutoSettings& settings, meter::Meter& meter) {
  if (board.bounds().lower > problem.least_dimension() || problem.least_dimension() < 0) return std::nullopt;
  const std::uint64_t start = meter.work();
  std::vector<Polynomial> forms;
  std::vector<std::uint64_t> degrees;
  std::vector<algebra::Monomial> terms;
  for (const Polynomial& equation : problem.equations) {
    const Polynomial& form = forms.emplace_back(top_form(equation));
    degrees.push_back(form.total_degree());
    for (std::size_t i = 0; i < form.size(); ++i) terms.emplace_back(form.monomial(i).begin(), form.monomial(i).end());
  }
  // The forms vanish on a coordinate space where all their terms do.
  if (algebra::monomial_dimension(terms, problem.ring.variables, meter).dimension > problem.least_dimension())
    return std::nullopt;

  // Forms that have only the zero 0 on a linear space of dimension m have dimension at most n-m.
  const auto kept = static_cast<Variable>(forms.size());
  const modular::RationalSystem system = modular::packed(forms, problem.ring.variables, Order::grevlex());
  modular::F4Settings f4 = settings_for(problem, system, settings);
  f4.chance = &settings.chance;  // Only the elements found count, so chance can at worst lose the proof.
  // Forms that are far from regular soon show it. If these fail late, the whole system would have cost more.
  const auto after_round = [&] {
    constexpr std::uint64_t work_that_promises = 30'000'000;
    if (meter.work() - start > work_that_promises && settings.on_promise) settings.on_promise();
  };
  const auto is_regular = [&]<class Value>(Value) {
    F4 run(kept == problem.ring.variables
               ? modular::image<Value>(system, f4.prime)
               : modular::slice(forms, problem.ring.variables, kept, modular::Subspace::linear,
                                *modular::prime_field<Value>(f4.prime), settings.chance, meter),
           f4);
    return modular::run_to_series(run, algebra::regular_numerator(degrees), meter, after_round);
  };
  if (!modular::with_value_type(f4.prime, is_regular)) return std::nullopt;
  return complete_intersection(problem);
}

}  // namespace idealdim::dimensions
