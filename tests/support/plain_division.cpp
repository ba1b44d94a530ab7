#include "support/plain_division.hpp"

#include <algorithm>

#include "support/monomials.hpp"

namespace idealdim::test_support {
namespace {

using algebra::MonomialView;
using algebra::Polynomial;

/// a / gcd(a, b).
algebra::Monomial colon(MonomialView a, MonomialView b, algebra::Ring ring) {
  std::vector<algebra::Exponent> exponents(ring.variables);
  for (const auto [v, exponent] : a) exponents[v] = exponent - std::min(exponent, algebra::exponent_of(b, v));
  return monomial_of(exponents);
}

MonomialView lead(const Polynomial& polynomial, algebra::Order order) {
  return polynomial.monomial(polynomial.leading_term(order));
}

}  // namespace

Polynomial plain_remainder(Polynomial dividend, const std::vector<Polynomial>& divisors, algebra::Ring ring,
                           algebra::Order order) {
  algebra::PolynomialBuilder remainder;
  while (!dividend.is_zero()) {
    const MonomialView top = lead(dividend, order);
    const algebra::Rational& coefficient = dividend.coefficient(dividend.leading_term(order));
    const auto divisor =
        std::ranges::find_if(divisors, [&](const Polynomial& d) { return colon(lead(d, order), top, ring).empty(); });
    if (divisor == divisors.end()) {
      remainder.add(coefficient, top);
      dividend = dividend - Polynomial::term(coefficient, top);
    } else {
      dividend =
          ring.image(dividend - Polynomial::term(coefficient, colon(top, lead(*divisor, order), ring)) * *divisor);
    }
  }
  return remainder.build();
}

bool is_reduced_basis(const std::vector<Polynomial>& basis, algebra::Ring ring, algebra::Order order) {
  for (std::size_t i = 0; i < basis.size(); ++i) {
    const Polynomial& f = basis[i];
    if (f != ring.monic(f, order)) return false;
    for (std::size_t j = 0; j < basis.size(); ++j) {
      const Polynomial& g = basis[j];
      if (i != j && plain_remainder(f, {g}, ring, order) != f) return false;
      if (j >= i) continue;
      const Polynomial s = Polynomial::term(1, colon(lead(g, order), lead(f, order), ring)) * f -
                           Polynomial::term(1, colon(lead(f, order), lead(g, order), ring)) * g;
      if (!plain_remainder(ring.image(s), basis, ring, order).is_zero()) return false;
    }
  }
  return true;
}

}  // namespace idealdim::test_support
