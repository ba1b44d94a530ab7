// Systems whose sizes are known from the literature.
#pragma once

#include <vector>

#include "idealdim/algebra/polynomial.hpp"

namespace idealdim::test_support {

/// The cyclic n-roots (Björck and Fröberg 1991): a curve for n = 4, and 70, 156 and 924 points for n = 5, 6 and 7.
inline std::vector<algebra::Polynomial> cyclic(algebra::Variable n) {
  using algebra::Polynomial;
  std::vector<Polynomial> products(n, Polynomial::constant(1));
  std::vector<Polynomial> equations(n);
  for (algebra::Variable length = 0; length < n; ++length) {
    for (algebra::Variable start = 0; start < n; ++start) {
      products[start] = products[start] * Polynomial::variable((start + length) % n);
      equations[length] = equations[length] + products[start];
    }
  }
  equations.back() = products[0] - Polynomial::constant(1);
  return equations;
}

}  // namespace idealdim::test_support
