// Linear functionals on a residue class ring A of finite dimension D, modulo several primes at once.
#pragma once

#include <algorithm>
#include <vector>

#include "idealdim/solving/representation.hpp"
#include "idealdim/solving/staircase.hpp"
#include "idealdim/solving/trace_functional.hpp"

namespace idealdim::solving {

/// A functional L is the vector of its values at the standard monomials. An element a of A acts by (aL)(b) = L(ab).
/// `Field` has a type `Scalar`, whose default value is zero, and `one`, `dot` and `add_multiple`.
template <class Field>
class Functionals {
 public:
  using Scalar = typename Field::Scalar;
  using Vector = std::vector<Scalar>;

  /// For each basis element, `tails` has the negated coefficients after the first.
  Functionals(Staircase& staircase, Field& field, std::vector<Vector> tails)
      : staircase_(staircase), field_(field), tails_(std::move(tails)) {}

  Vector trace() { return trace_functional(*this, staircase_); }

  Vector zero() const { return Vector(staircase_.size()); }
  void add(Vector& sum, const Vector& summand) { field_.add_multiple(sum, summand, field_.one()); }
  void add_dual(Vector& sum, Slot monomial) {
    const Scalar one = field_.one();
    field_.add_multiple({&sum[monomial], 1}, {&one, 1}, one);
  }

  Vector times(const Vector& functional, algebra::Variable variable) {
    return values(functional, staircase_.products({variable}));
  }

  Vector times(const Vector& functional, const LinearForm<Scalar>& form) {
    const Reduction& products = staircase_.products(form.variables);
    const std::size_t terms = form.variables.size();
    extend(functional, products);
    Vector result(functional.size());
    for (std::size_t i = 0; i < result.size(); ++i) {
      field_.dot(result[i], form.coefficients.data(), extended_.data(), products.monomials.data() + i * terms, terms);
    }
    return result;
  }

  /// For k below `length`: Tr(t^k), and then Tr(x_i t^k) for each variable.
  std::vector<Vector> power_traces(const Vector& trace, const LinearForm<Scalar>& form, std::size_t length) {
    std::vector<Vector> series(1 + staircase_.variables().monomials.size());
    for_powers(trace, form, length, [&](std::size_t /*k*/, const Vector& power) {
      Vector at_variables = values(power, staircase_.variables());
      series[0].push_back(power[0]);
      for (std::size_t i = 0; i < at_variables.size(); ++i) series[i + 1].push_back(std::move(at_variables[i]));
    });
    return series;
  }

  /// Whether f(t) and all h(t) x_i - g_i(t) vanish at every zero. That holds for an element a just if a Tr = 0, since
  /// the evaluations at the zeros are linearly independent and no multiplicity is zero in the field.
  /// `polynomials` are f, h, g_1, ..., each from its leading coefficient down, and the others one shorter than f.
  bool vanish_at_zeros(const Vector& trace, const LinearForm<Scalar>& form, const std::vector<Vector>& polynomials) {
    std::vector<Vector> sums(polynomials.size(), Vector(trace.size()));
    for_powers(trace, form, polynomials[0].size(), [&](std::size_t k, const Vector& power) {
      for (std::size_t i = 0; i < sums.size(); ++i) {
        if (k < polynomials[i].size()) field_.add_multiple(sums[i], power, polynomials[i].rbegin()[k]);
      }
    });
    for (algebra::Variable v = 0; v + 2 < sums.size(); ++v) {
      if (times(sums[1], v) != sums[v + 2]) return false;
    }
    return sums[0] == Vector(trace.size());
  }

 private:
  /// Finds the values of `functional` at all the targets of `reduction`.
  void extend(const Vector& functional, const Reduction& reduction) {
    extended_.resize(staircase_.slots());
    std::ranges::copy(functional, extended_.begin());
    for (const Rewriting* step : reduction.steps) {
      field_.dot(extended_[step->target], tails_[step->polynomial].data(), extended_.data(), step->tail.data(),
                 step->tail.size());
    }
  }

  Vector values(const Vector& functional, const Reduction& reduction) {
    extend(functional, reduction);
    Vector result(reduction.monomials.size());
    for (std::size_t i = 0; i < result.size(); ++i) result[i] = extended_[reduction.monomials[i]];
    return result;
  }

  template <class Visit>
  void for_powers(Vector power, const LinearForm<Scalar>& form, std::size_t length, Visit visit) {
    const bool is_variable = form.coefficients == Vector{field_.one()};
    for (std::size_t k = 0; k < length; ++k) {
      if (k > 0) power = is_variable ? times(power, form.variables[0]) : times(power, form);
      visit(k, power);
    }
  }

  Staircase& staircase_;
  Field& field_;
  std::vector<Vector> tails_;
  Vector extended_;
};

}  // namespace idealdim::solving
