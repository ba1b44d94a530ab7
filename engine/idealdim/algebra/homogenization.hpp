// Filling terms up to one degree with a further variable, which must come after all others.
#pragma once

#include <utility>
#include <vector>

#include "idealdim/algebra/packed_polynomial.hpp"

namespace idealdim::algebra {

/// The multiple by a power of `extra` that has this `degree`.
inline Monomial homogenized(Monomial monomial, Variable extra, std::uint64_t degree) {
  if (const std::uint64_t gap = degree - total_degree(monomial); gap != 0) {
    monomial.push_back({extra, checked_exponent(gap)});
  }
  return monomial;
}

/// The form of this `degree` that gives `polynomial` for `extra` = 1.
inline Polynomial homogenized(const Polynomial& polynomial, Variable extra, std::uint64_t degree) {
  PolynomialBuilder form;
  for (std::size_t i = 0; i < polynomial.size(); ++i) {
    const MonomialView monomial = polynomial.monomial(i);
    form.add(polynomial.coefficient(i), homogenized(Monomial(monomial.begin(), monomial.end()), extra, degree));
  }
  return form.build();
}

/// The terms of the largest total degree.
inline Polynomial top_form(const Polynomial& polynomial) {
  const std::uint64_t degree = polynomial.total_degree();
  PolynomialBuilder form;
  for (std::size_t i = 0; i < polynomial.size(); ++i) {
    if (total_degree(polynomial.monomial(i)) == degree) form.add(polynomial.coefficient(i), polynomial.monomial(i));
  }
  return form.build();
}

/// The forms of the polynomials' own degrees, with a new last variable, packed in `order`. `system` must be packed in a
/// graded order.
template <class Coefficient>
PackedSystem<Coefficient> homogenized(const PackedSystem<Coefficient>& system, Order order) {
  const Variable extra = system.table.packing().variables();
  PackedSystem<Coefficient> forms{MonomialTable(extra + 1, order)};
  for (const auto& polynomial : system.polynomials) {
    const std::uint64_t degree = system.table.degree(polynomial.lead());
    std::vector<std::pair<MonomialId, Coefficient>> terms;
    for (std::size_t i = 0; i < polynomial.size(); ++i) {
      const Monomial monomial = homogenized(system.table.monomial(polynomial.monomials[i]), extra, degree);
      terms.emplace_back(forms.table.intern(monomial), polynomial.coefficients[i]);
    }
    forms.polynomials.push_back(sorted_terms(std::move(terms), forms.table));
  }
  return forms;
}

}  // namespace idealdim::algebra
