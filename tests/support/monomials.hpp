// Monomials for tests.
#pragma once

#include <random>
#include <vector>

#include "idealdim/algebra/monomials/monomial.hpp"

namespace idealdim::test_support {

inline algebra::Monomial monomial_of(const std::vector<algebra::Exponent>& exponents) {
  algebra::Monomial monomial;
  for (algebra::Variable v = 0; v < exponents.size(); ++v) {
    if (exponents[v] != 0) monomial.push_back({v, exponents[v]});
  }
  return monomial;
}

/// About half of the exponents are zero, and none passes `most`.
inline algebra::Monomial random_monomial(std::mt19937_64& random, algebra::Variable variables, algebra::Exponent most) {
  std::vector<algebra::Exponent> exponents(variables);
  for (algebra::Exponent& exponent : exponents) exponent = random() % 2 == 0 ? 0 : 1 + random() % most;
  return monomial_of(exponents);
}

/// At most `powers` exponents are not zero, and none passes `most`.
inline algebra::Monomial sparse_monomial(std::mt19937_64& random, algebra::Variable variables, int powers,
                                         algebra::Exponent most) {
  std::vector<algebra::Exponent> exponents(variables);
  for (int i = 0; i < powers; ++i) exponents[random() % variables] = 1 + random() % most;
  return monomial_of(exponents);
}

}  // namespace idealdim::test_support
