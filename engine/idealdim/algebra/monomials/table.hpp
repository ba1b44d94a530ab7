// Packed monomials, each stored once and known by its number.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "idealdim/algebra/monomials/packing.hpp"

namespace idealdim::algebra {

using MonomialId = std::uint32_t;

/// A hash table of monomials, numbered from 0 as they come. The numbers survive when the table widens its packing, so
/// an overflow in mid-run costs one pass over the table and touches no polynomial.
/// The hash is additive: that of a product is the sum of the factors' (Monagan and Pearce 2015).
class MonomialTable {
 public:
  static constexpr MonomialId vacant = ~MonomialId{0};

  MonomialTable(Variable variables, Order order) : MonomialTable(Packing(variables, order, 0)) {}
  explicit MonomialTable(Packing packing) : packing_(std::move(packing)) {}

  const Packing& packing() const { return packing_; }
  std::size_t size() const { return size_; }
  /// Widens the packing, if it cannot hold this total degree.
  void allow_degree(std::uint64_t degree) {
    if (degree > packing_.largest_degree()) widen(degree);
  }

  MonomialId intern(MonomialView monomial);
  /// The monomial `id` of `source`, which must be another table with the same packing.
  MonomialId import(const MonomialTable& source, MonomialId id);
  MonomialId lcm(MonomialId a, MonomialId b);
  /// Multiplies `terms`, monomials of `source`, by the factor that turns the first into `target`, a monomial of this
  /// table, and writes the products' numbers here. `source` may be this table. Both must have the same packing, wide
  /// enough for the products.
  void shift(const MonomialTable& source, std::span<const MonomialId> terms, MonomialId target, MonomialId* products);
  /// Like `shift`, but adds nothing: a product that is not here gives `vacant`. Several threads may call it at once.
  void find_shifted(const MonomialTable& source, std::span<const MonomialId> terms, MonomialId target,
                    MonomialId* products) const;

  const Word* words(MonomialId id) const { return &words_[id * packing_.words()]; }
  Monomial monomial(MonomialId id) const { return packing_.unpack(words(id)); }
  std::uint64_t degree(MonomialId id) const { return packing_.degree(words(id)); }
  bool less(MonomialId a, MonomialId b) const { return std::is_lt(packing_.compare(words(a), words(b))); }
  bool divides(MonomialId a, MonomialId b) const {
    return (masks_[a] & ~masks_[b]) == 0 && packing_.divides(words(a), words(b));
  }

 private:
  struct Bucket {
    std::uint32_t hash = 0;
    MonomialId id = vacant;
  };

  void widen(std::uint64_t degree);
  /// Makes room for `more` monomials, so that inserting them moves nothing.
  void reserve(std::size_t more);
  /// Finds or adds the monomial that has been written behind the last one.
  MonomialId settle(std::uint32_t hash);
  MonomialId append(Bucket& bucket, std::uint32_t hash);
  /// Looks the products up. For one that is missing, `missing(place, hash, term_words, factor)` gives the result.
  template <class Missing>
  void look_up(const MonomialTable& source, std::span<const MonomialId> terms, MonomialId target, MonomialId* products,
               Missing missing) const;
  template <std::size_t FixedWords, class Missing>
  void look_up_words(const MonomialTable& source, std::span<const MonomialId> terms, MonomialId target,
                     MonomialId* products, Missing missing) const;

  Packing packing_;
  std::size_t size_ = 0;
  std::vector<Word> words_;
  std::vector<std::uint32_t> hashes_;
  std::vector<std::uint64_t> masks_;
  std::vector<Bucket> buckets_;
};

}  // namespace idealdim::algebra
