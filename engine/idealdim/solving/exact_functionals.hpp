// Linear functionals on a residue class ring of finite dimension over Q, in integer arithmetic.
#pragma once

#include <cstdint>
#include <vector>

#include "idealdim/modular/lifting/images.hpp"
#include "idealdim/solving/representation.hpp"
#include "idealdim/solving/staircase.hpp"

namespace idealdim::solving {

/// What `Functionals` is modulo primes. The values of one functional share their denominator, since a gcd for each
/// product would take nearly all the time.
class ExactFunctionals {
 public:
  struct Vector {
    std::vector<algebra::Integer> values;
    algebra::Integer denominator = 1;
  };

  /// `staircase` must have been made from the monic `basis`.
  ExactFunctionals(const modular::RationalSystem& basis, Staircase& staircase, meter::Meter& meter);

  /// The coefficients of a basis element, times their common denominator.
  const std::vector<algebra::Integer>& element(std::size_t number) const { return elements_[number]; }

  Vector zero() const { return {std::vector<algebra::Integer>(staircase_.size())}; }
  void add(Vector& sum, const Vector& summand, const algebra::Rational& factor = 1);
  static void add_dual(Vector& sum, Slot monomial) { sum.values[monomial] += sum.denominator; }
  Vector times(const Vector& functional, algebra::Variable variable);
  Vector times(const Vector& functional, const LinearForm<std::int64_t>& form);
  /// The values of `functional` at the monomials of `reduction`.
  Vector values(const Vector& functional, const Reduction& reduction);

 private:
  /// Finds the values of `functional` at all the targets of `reduction`.
  void extend(const Vector& functional, const Reduction& reduction);
  void multiply(algebra::Integer& value, const algebra::Integer& factor);
  void add_product(algebra::Integer& sum, const algebra::Integer& a, const algebra::Integer& b);
  Vector in_lowest_terms(Vector functional);

  Staircase& staircase_;
  meter::Meter& meter_;
  std::vector<std::vector<algebra::Integer>> elements_;
  Vector extended_;
};

}  // namespace idealdim::solving
