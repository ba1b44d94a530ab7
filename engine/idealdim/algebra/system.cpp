#include "idealdim/algebra/system.hpp"

#include <stdexcept>

namespace idealdim::algebra {

Polynomial Ring::image(Polynomial polynomial) const {
  if (characteristic == 0) return polynomial;
  PolynomialBuilder result;
  for (std::size_t i = 0; i < polynomial.size(); ++i) {
    const auto residue = polynomial.coefficient(i).residue(characteristic);
    if (!residue) throw std::domain_error("a denominator is zero modulo " + std::to_string(characteristic));
    result.add(static_cast<std::int64_t>(*residue), polynomial.monomial(i));
  }
  return result.build();
}

Polynomial Ring::monic(const Polynomial& polynomial, Order order) const {
  if (polynomial.is_zero()) return polynomial;
  Rational inverse = Rational(1) / polynomial.coefficient(polynomial.leading_term(order));
  if (characteristic != 0) inverse = static_cast<std::int64_t>(inverse.residue(characteristic).value());
  return inverse.is_one() ? polynomial : image(inverse * polynomial);
}

}  // namespace idealdim::algebra
