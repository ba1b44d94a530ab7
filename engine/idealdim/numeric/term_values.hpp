// A term and its derivatives at a point, in floating point or in balls.
#pragma once

#include <complex>
#include <span>
#include <vector>

#include "idealdim/algebra/monomials/monomial.hpp"

namespace idealdim::numeric {

/// `Number` can be made from a `std::complex<double>`.
template <class Number, class Times>
class TermValues {
 public:
  TermValues(std::span<const Number> point, Times times) : point_(point), times_(times) {}

  Number value(Number coefficient, algebra::MonomialView monomial) {
    monomial_ = monomial;
    partial_.clear();
    for (const auto [variable, exponent] : monomial) {
      if (exponent > 1) coefficient = times_(coefficient, raised(point_[variable], exponent - 1));
      partial_.push_back(coefficient);
      coefficient = times_(coefficient, point_[variable]);
    }
    return coefficient;
  }

  /// Calls `take(variable, derivative)` for each variable of the term whose value was asked last.
  template <class Take>
  void derivatives(Take take) const {
    Number later(std::complex<double>(1));
    for (std::size_t i = monomial_.size(); i-- > 0;) {
      const auto [variable, exponent] = monomial_[i];
      const Number part = times_(partial_[i], later);
      take(variable, exponent == 1 ? part : times_(part, Number(std::complex<double>(exponent))));
      if (i != 0) later = times_(later, raised(point_[variable], exponent));
    }
  }

 private:
  Number raised(const Number& base, algebra::Exponent exponent) const {
    if (exponent == 1) return base;
    const Number half = raised(base, exponent / 2);
    return exponent % 2 == 0 ? times_(half, half) : times_(times_(half, half), base);
  }

  std::span<const Number> point_;
  Times times_;
  algebra::MonomialView monomial_;
  std::vector<Number> partial_;  ///< The term up to each variable, with that one's exponent less 1.
};

}  // namespace idealdim::numeric
