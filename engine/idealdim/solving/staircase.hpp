// The standard monomials of a Gröbner basis with finitely many zeros, and how to multiply them by variables.
#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <span>
#include <vector>

#include "idealdim/algebra/packed_polynomial.hpp"
#include "idealdim/meter/meter.hpp"
#include "idealdim/modular/f4/divisor_index.hpp"

namespace idealdim::solving {

/// The number of a monomial. The standard ones come first, and slot 0 is 1.
using Slot = std::uint32_t;

/// A multiple of a basis element, which expresses the monomial `target` by smaller ones.
struct Rewriting {
  Slot target = 0;
  std::uint32_t polynomial = 0;
  std::vector<Slot> tail{};
};

/// Some monomials, and a triangular system that expresses them by standard ones: what the symbolic preprocessing of
/// F4 would build. It stands in for a multiplication matrix, and stays as sparse as the basis is.
struct Reduction {
  std::vector<Slot> monomials;
  std::vector<const Rewriting*> steps;  ///< The tail of each has only standard monomials and earlier targets.
};

/// It knows the terms of the basis and none of the coefficients, so one serves all primes.
class Staircase {
 public:
  /// `basis` must be reduced, and have finitely many zeros but at least one. It must not outlive `meter`.
  template <class Coefficient>
  Staircase(const algebra::PackedSystem<Coefficient>& basis, meter::Meter& meter)
      : Staircase(basis.table, terms_of(basis), meter) {}
  Staircase(const Staircase&) = delete;
  Staircase& operator=(const Staircase&) = delete;

  /// The number of standard monomials, which is that of the zeros with multiplicity.
  std::size_t size() const { return children_.size(); }
  /// The number of all monomials so far.
  std::size_t slots() const { return monomials_.size(); }
  algebra::Monomial monomial(Slot slot) const { return table_.monomial(monomials_[slot]); }
  /// `monomial` must be a standard one.
  Slot standard_slot(const algebra::Monomial& monomial) { return slots_[table_.intern(monomial)]; }

  /// The standard monomials form a tree, in which a child is its parent times a variable.
  struct Child {
    algebra::Variable variable;
    Slot slot;
  };
  /// By rising variable. None of these is below one in the parent, so most children have the last variable.
  const std::vector<Child>& children(Slot parent) const { return children_[parent]; }

  /// Of the variables themselves.
  const Reduction& variables() const { return variables_; }
  /// Of each standard monomial in turn times each of `factors`. The first call for some factors builds it; later ones
  /// change nothing, and may come from several threads.
  const Reduction& products(const std::vector<algebra::Variable>& factors);

 private:
  using Terms = std::vector<std::vector<algebra::MonomialId>>;
  template <class Coefficient>
  static Terms terms_of(const algebra::PackedSystem<Coefficient>& basis) {
    Terms terms;
    for (const auto& polynomial : basis.polynomials) terms.push_back(polynomial.monomials);
    return terms;
  }
  Staircase(algebra::MonomialTable table, Terms terms, meter::Meter& meter);

  void list_standard_monomials();
  Slot slot_of(algebra::MonomialId monomial);
  const Rewriting& rewriting(Slot target);
  Reduction reduction(std::vector<Slot> monomials);

  algebra::MonomialTable table_;
  Terms terms_;
  meter::Meter& meter_;
  std::vector<std::uint32_t> preferred_;  ///< The basis elements, in the sequence of `divisors_`.
  modular::DivisorIndex divisors_;
  std::vector<algebra::MonomialId> monomials_;  ///< By slot.
  std::vector<Slot> slots_;                     ///< By monomial.
  std::vector<std::vector<Child>> children_;
  std::deque<Rewriting> rewritings_;  ///< For each slot that is not standard. The target is 0 until it is needed.
  Reduction variables_;
  std::map<std::vector<algebra::Variable>, Reduction> products_;
};

}  // namespace idealdim::solving
