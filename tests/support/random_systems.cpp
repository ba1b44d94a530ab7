#include "support/random_systems.hpp"

#include "support/monomials.hpp"

namespace idealdim::test_support {

using algebra::Polynomial;

std::int64_t between(std::mt19937_64& random, std::int64_t low, std::int64_t high) {
  return low + static_cast<std::int64_t>(random() % static_cast<std::uint64_t>(high - low + 1));
}

Polynomial random_polynomial(std::mt19937_64& random, algebra::Ring ring, int terms, int degree, std::int64_t bound) {
  algebra::PolynomialBuilder sum;
  for (int i = 0; i < terms; ++i) {
    std::vector<algebra::Exponent> exponents(ring.variables);
    for (auto left = between(random, 0, degree); left > 0; --left) ++exponents[random() % ring.variables];
    sum.add(between(random, -bound, bound), monomial_of(exponents));
  }
  return ring.image(sum.build());
}

std::vector<Polynomial> random_system(std::mt19937_64& random, algebra::Ring ring) {
  const Polynomial shared = random_polynomial(random, ring, 2, 1);
  const bool with_factor = between(random, 0, 2) == 0;
  const int degree = ring.variables <= 3 && !with_factor ? 3 : 2;
  std::vector<Polynomial> system;
  for (auto left = between(random, 1, ring.variables + 1); left > 0; --left) {
    Polynomial member = random_polynomial(random, ring, static_cast<int>(between(random, 2, 4)), degree);
    if (with_factor && between(random, 0, 2) != 0) member = ring.image(member * shared);
    system.push_back(member);
    if (between(random, 0, 15) == 0) system.push_back(member);
    if (between(random, 0, 15) == 0) system.emplace_back();
  }
  return system;
}

}  // namespace idealdim::test_support
