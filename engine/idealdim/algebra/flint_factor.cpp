#include "idealdim/algebra/flint_factor.hpp"

#include <algorithm>
#include <utility>

#include "idealdim/algebra/flint_cells.hpp"
#include "idealdim/algebra/flint_polynomial.hpp"

namespace idealdim::algebra {

std::vector<Polynomial> irreducible_factors(const Polynomial& polynomial, Ring ring, meter::Meter& meter) {
  if (polynomial.is_constant()) return {};
  meter.check();
  const FlintCall call(meter);
  const FlintRing flint_ring(ring, {&polynomial});
  std::vector<Polynomial> factors = FlintPolynomial(flint_ring, polynomial).irreducible_factors();
  std::ranges::stable_sort(factors, {}, [](const Polynomial& f) { return std::pair(f.total_degree(), f.size()); });
  meter.check();
  return factors;
}

Polynomial gcd(const Polynomial& a, const Polynomial& b, Ring ring, meter::Meter& meter) {
  if (a.is_constant() && b.is_constant()) return Polynomial::constant(a.is_zero() && b.is_zero() ? 0 : 1);
  meter.check();
  const FlintCall call(meter);
  const FlintRing flint_ring(ring, {&a, &b});
  Polynomial divisor = FlintPolynomial(flint_ring, a).gcd(FlintPolynomial(flint_ring, b));
  meter.check();
  return divisor;
}

}  // namespace idealdim::algebra
