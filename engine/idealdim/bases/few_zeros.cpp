#include "idealdim/bases/few_zeros.hpp"

#include "idealdim/algebra/monomials/ideal.hpp"
#include "idealdim/modular/basis.hpp"
#include "idealdim/modular/fglm.hpp"
#include "idealdim/modular/lifting/lifted_system.hpp"

namespace idealdim::bases {

std::optional<Basis> basis_of_few_zeros(const algebra::Problem& problem, algebra::Order order,
                                        algebra::Variable eliminated, Settings& settings, meter::Meter& meter) {
  if (problem.least_dimension() > 0) return std::nullopt;
  const auto has_few_zeros = [&](const auto& basis) {
    constexpr std::int64_t most_zeros_for_fglm = 5000;
    const std::vector<algebra::Monomial> leads = basis.leading_monomials();
    return algebra::monomial_dimension(leads, problem.ring.variables, meter).dimension == 0 &&
           algebra::monomial_dimension_and_degree(leads, problem.ring.variables, meter).degree <= most_zeros_for_fglm;
  };
  const auto converted = [&](modular::ModularSystem basis, const modular::F4Settings& f4, meter::Meter& own) {
    return modular::fglm(std::move(basis), f4.prime, order, eliminated, own);
  };
  constexpr algebra::Order grevlex = algebra::Order::grevlex();
  const modular::RationalSystem input = modular::packed(problem.equations, problem.ring.variables, grevlex);
  if (problem.ring.characteristic == 0) {
    const auto graded = modular::basis_over_rationals(input, grevlex, 0, settings.workers, settings.chance, meter);
    if (!has_few_zeros(graded)) return std::nullopt;
    return Basis{modular::lifted(graded, converted, settings.workers, settings.chance, meter), false};
  }
  const modular::F4Settings f4{static_cast<modular::Prime>(problem.ring.characteristic), settings.workers,
                               settings.prove ? nullptr : &settings.chance};
  modular::ModularBasis graded = modular::basis_modulo_prime(modular::image(input, f4.prime), grevlex, 0, f4, meter);
  if (!has_few_zeros(graded.elements)) return std::nullopt;
  return Basis{converted(std::move(graded.elements), f4, meter), graded.certain};
}

}  // namespace idealdim::bases
