// The critical pairs that are still to be treated. Buchberger's algorithm and F4 share this set.
#pragma once

#include <cstdint>
#include <vector>

#include "idealdim/algebra/monomial_table.hpp"
#include "idealdim/meter/meter.hpp"

namespace idealdim::groebner {

/// Basis elements are numbered from 0 as they come.
using ElementId = std::uint32_t;
inline constexpr ElementId no_element = ~ElementId{0};

/// A pair of elements, or a generator that waits for its turn: then `first` is its number and `lcm` its lead.
struct Pair {
  ElementId first = 0;
  ElementId second = no_element;
  algebra::MonomialId lcm = 0;
  std::uint64_t sugar = 0;  ///< The degree that the S-polynomial would have in a homogenised run (Giovini et al. 1991).
  std::uint64_t mask = 0;   ///< The divisor mask of `lcm`.

  bool is_generator() const { return second == no_element; }
};

/// How many pairs each criterion has removed.
struct CriterionHits {
  std::uint64_t coprime = 0;
  std::uint64_t multiple = 0;
  std::uint64_t chain = 0;
};

/// Keeps the leading monomials and prunes their pairs as Gebauer and Möller (1988) do. The syzygies of the pairs that
/// remain generate all syzygies of the leads, apart from those of coprime leads, whose S-polynomials reduce to zero.
class PairSet {
 public:
  void add_generator(std::uint32_t number, algebra::MonomialId lead, std::uint64_t sugar,
                     const algebra::MonomialTable& table);
  /// Adds the next element with its pairs. No live lead may divide `lead`; those that it divides retire.
  ElementId add_element(algebra::MonomialId lead, std::uint64_t sugar, algebra::MonomialTable& table,
                        meter::Meter& meter);
  /// Adds the next element of a known reduced basis, without pairs.
  ElementId add_settled(algebra::MonomialId lead, std::uint64_t sugar, const algebra::MonomialTable& table);

  bool empty() const { return pairs_.empty(); }
  /// The pair of least sugar, and among those of least lcm.
  const Pair& next(const algebra::MonomialTable& table);
  Pair pop(const algebra::MonomialTable& table);
  void clear_pairs() {
    pairs_.clear();
    sorted_ = 0;
  }

  /// The elements whose leads are the minimal generators of the leading ideal so far, oldest first.
  const std::vector<ElementId>& live() const { return live_; }
  algebra::MonomialId lead(ElementId element) const { return leads_[element]; }
  std::vector<algebra::Monomial> live_leads(const algebra::MonomialTable& table) const;
  const CriterionHits& hits() const { return hits_; }

 private:
  void drop_chained_pairs(algebra::MonomialId lead, const algebra::MonomialTable& table);
  std::vector<ElementId> needed_partners(algebra::MonomialId lead, const algebra::MonomialTable& table,
                                         meter::Meter& meter);

  std::vector<Pair> pairs_;  ///< The first `sorted_` are in falling order.
  std::size_t sorted_ = 0;
  std::vector<algebra::MonomialId> leads_;
  std::vector<std::uint64_t> sugar_excess_;  ///< Each element's sugar less the degree of its lead.
  std::vector<ElementId> live_;
  std::vector<std::uint64_t> live_masks_;
  CriterionHits hits_;
};

}  // namespace idealdim::groebner
