// A monomial table for the terms under reduction, apart from that of the basis.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

#include "idealdim/algebra/monomials/table.hpp"

namespace idealdim::groebner {

/// Sparse vectors and polynomials seldom meet a monomial again, so theirs are dropped before they outgrow the
/// processor's cache. That is possible only between reductions. A function that returns true has done it, and all
/// numbers are then void.
class ScratchTable {
 public:
  explicit ScratchTable(algebra::MonomialTable empty) : table_(std::move(empty)) {}

  algebra::MonomialTable& table() { return table_; }
  /// How many monomials it has taken in, the dropped ones too.
  std::uint64_t made() const { return dropped_ + table_.size(); }

  /// Takes over the packing of `main`, if that has changed.
  [[nodiscard]] bool follow(const algebra::MonomialTable& main) {
    if (table_.packing().largest_degree() == main.packing().largest_degree()) return false;
    renew(main);
    return true;
  }

  /// The same, and starts afresh if the table is large and little used. `lookups` counts from `restart_count`.
  [[nodiscard]] bool tidy(const algebra::MonomialTable& main, std::uint64_t lookups) {
    constexpr std::size_t small_table = 3000;
    constexpr std::size_t frequent_use = 8;
    const std::size_t size = table_.size();
    if (size <= small_table || lookups - lookups_at_renewal_ >= frequent_use * size) return follow(main);
    renew(main);
    lookups_at_renewal_ = lookups;
    return true;
  }

  void restart_count() { lookups_at_renewal_ = 0; }

 private:
  void renew(const algebra::MonomialTable& main) {
    dropped_ += table_.size();
    const algebra::MonomialTable empty(main.packing());
    table_ = empty;  // A copy keeps the memory.
  }

  algebra::MonomialTable table_;
  std::uint64_t lookups_at_renewal_ = 0;
  std::uint64_t dropped_ = 0;
};

}  // namespace idealdim::groebner
