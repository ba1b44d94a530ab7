// The rational univariate representation of finitely many zeros over Q (Rouillier 1999).
#pragma once

#include <cstdint>
#include <vector>

#include "idealdim/algebra/flint/univariate.hpp"
#include "idealdim/algebra/monomials/monomial.hpp"

namespace idealdim::solving {

template <class Scalar>
struct LinearForm {
  std::vector<algebra::Variable> variables;
  std::vector<Scalar> coefficients;
};

/// Let the form t take a different value at each zero P, and let P have the multiplicity m(P). The polynomials are
///   f = c * product of the (T - t(P)),   h = f * sum of the m(P) / (T - t(P)),   g_i = the same with m(P) x_i(P).
/// So the zero at a root of f has the coordinates g_i / h, and the multiplicity h / f'. These coefficients are about
/// as long as those of f, and far shorter than those of a lex basis.
struct Representation {
  LinearForm<std::int64_t> form;
  algebra::Univariate eliminant;                ///< f
  algebra::Univariate denominator;              ///< h
  std::vector<algebra::Univariate> numerators;  ///< g_i
  std::size_t with_multiplicity = 0;

  std::size_t distinct() const { return static_cast<std::size_t>(eliminant.degree()); }
  bool has_usable_denominator() const { return gcd(eliminant, denominator).degree() == 0; }
};

/// For a meter: the cost of the multiplication that gave `product`.
inline std::uint64_t work_to_make(const algebra::Univariate& product) {
  return static_cast<std::uint64_t>(200 + 2 * (product.degree() + 1) * product.bits());
}

/// Of one rational zero, with the form 0.
inline Representation representation_of(const std::vector<algebra::Rational>& zero, std::size_t multiplicity) {
  algebra::Integer common = 1;
  for (const algebra::Rational& value : zero) fmpz_lcm(common.raw(), common.raw(), &value.raw()->den);
  Representation found{{}, {}, {}, {}, multiplicity};
  fmpz_poly_set_coeff_fmpz(found.eliminant.raw(), 1, common.raw());
  common *= algebra::Integer::from_unsigned(multiplicity);
  fmpz_poly_set_fmpz(found.denominator.raw(), common.raw());
  for (const algebra::Rational& value : zero) {
    fmpz_poly_set_fmpz(found.numerators.emplace_back().raw(), (value * common).numerator().raw());
  }
  return found;
}

}  // namespace idealdim::solving
