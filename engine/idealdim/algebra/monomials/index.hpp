// A growing list of monomials that finds the divisors and the multiples of a given one among them.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "idealdim/algebra/monomials/table.hpp"

namespace idealdim::algebra {

/// Divisor masks, transposed: for each variable and exponent, a bit set of the listed monomials that pass it. So one
/// word operation a variable tests 64 of them. Large exponents are rounded, and what the sets let through is checked.
///
/// In very many variables even that is too much. So each monomial is also filed under one of its variables, and a
/// search for divisors reads just the files of the given monomial's variables when that is less work.
///
/// Every call must name the same table, and words must be packed as it is now. Their degree fields count in the check.
class MonomialIndex {
 public:
  /// A set of places in the list: bit i % 64 of word i / 64. It has `set_words()` words.
  using Places = std::vector<std::uint64_t>;
  static std::uint64_t bit(std::size_t place) { return std::uint64_t{1} << place % 64; }

  MonomialIndex() = default;
  /// Quicker than adding them one by one.
  MonomialIndex(std::vector<MonomialId> monomials, const MonomialTable& table);

  void add(MonomialId monomial, const MonomialTable& table);
  std::size_t size() const { return monomials_.size(); }
  std::size_t set_words() const { return (size() + 64 * chunk - 1) / (64 * chunk) * chunk; }

  /// Calls `stop(place)` for the divisors of `monomial` from place `first` on, by rising place, until it returns true.
  /// Returns whether it did. If `among` is not empty, only those places count. `stop` must not search this index.
  template <class Stop>
  bool find_divisor(const Word* monomial, const MonomialTable& table, std::size_t first,
                    std::span<const std::uint64_t> among, Stop stop);
  /// Takes the multiples of `monomial` out of `places`.
  void remove_multiples(const Word* monomial, const MonomialTable& table, Places& places);
  /// Takes those that have no variable in common with `monomial` out of `places`.
  void remove_coprime(const Word* monomial, const MonomialTable& table, Places& places);

  /// The work of the searches since the last call, in the meter's units.
  std::uint64_t take_work() { return std::exchange(work_, 0); }

 private:
  /// Words of a set that are treated together.
  static constexpr std::size_t chunk = 4;
  using Chunk = std::array<std::uint64_t, chunk>;
  /// So few monomials are tested one by one.
  static constexpr std::size_t few = 12;

  struct Column {
    std::size_t levels = 0;           ///< The highest level of an exponent of this variable.
    std::vector<std::uint64_t> sets;  ///< For each lower level, `stride_` words: the places that pass it.
    std::vector<std::uint32_t> file;  ///< Rising places.
  };

  /// Files the monomial, and marks it in the set of each variable's top level, or with `all_levels` in those below too.
  void enter(std::size_t place, const MonomialTable& table, bool all_levels);
  const std::uint64_t* passing(const Column& column, std::size_t level) const { return &column.sets[level * stride_]; }
  /// If the files are the shorter way, puts the places from `first` on that they offer into `filed_`.
  bool choose_files(const Word* monomial, const Packing& packing, std::size_t first);
  /// Puts the sets whose members cannot divide `monomial` into `chosen_`. Returns whether all others do divide it.
  bool choose_sets(const Word* monomial, const Packing& packing);

  std::vector<MonomialId> monomials_;
  std::vector<Column> columns_;
  std::vector<Variable> used_;       ///< The variables that occur.
  std::vector<std::uint32_t> ones_;  ///< The file of the monomial 1.
  std::size_t stride_ = chunk;
  std::uint64_t work_ = 0;
  // Scratch space.
  std::vector<const std::uint64_t*> chosen_;
  std::vector<const std::uint64_t*> surely_;
  std::vector<std::uint32_t> filed_;
};

template <class Stop>
bool MonomialIndex::find_divisor(const Word* monomial, const MonomialTable& table, std::size_t first,
                                 std::span<const std::uint64_t> among, Stop stop) {
  const Packing& packing = table.packing();
  const auto divides = [&](std::size_t place) {
    work_ += 2 + packing.words() / 2;
    return packing.divides(table.words(monomials_[place]), monomial);
  };
  const auto stops_at = [&](std::size_t place) {
    return (among.empty() || (among[place / 64] & bit(place)) != 0) && divides(place) && stop(place);
  };
  if (size() <= first + few && packing.words() <= few) {
    for (std::size_t place = first; place < size(); ++place) {
      if (stops_at(place)) return true;
    }
    return false;
  }
  if (choose_files(monomial, packing, first)) return std::ranges::any_of(filed_, stops_at);

  const bool is_exact = choose_sets(monomial, packing);
  for (std::size_t start = first / (64 * chunk) * chunk; start * 64 < size(); start += chunk) {
    Chunk out{};
    const auto is_full = [&] { return ~(out[0] & out[1] & out[2] & out[3]) == 0; };
    if (!among.empty()) {
      for (std::size_t w = 0; w < chunk; ++w) out[w] = ~among[start + w];
      if (is_full()) continue;
    }
    for (const std::uint64_t* set : chosen_) {
      for (std::size_t w = 0; w < chunk; ++w) out[w] |= set[start + w];
    }
    work_ += 2 + chosen_.size();
    if (is_full()) continue;
    for (std::size_t w = 0; w < chunk; ++w) {
      for (std::uint64_t rest = ~out[w]; rest != 0; rest &= rest - 1) {
        const std::size_t place = (start + w) * 64 + static_cast<std::size_t>(std::countr_zero(rest));
        if (place >= size()) return false;
        work_ += 3;
        if (place >= first && (is_exact || divides(place)) && stop(place)) return true;
      }
    }
  }
  return false;
}

/// Calls `visit(place)` for each member.
template <class Visit>
void for_each_place(const MonomialIndex::Places& places, Visit visit) {
  for (std::size_t w = 0; w < places.size(); ++w) {
    for (std::uint64_t rest = places[w]; rest != 0; rest &= rest - 1) {
      visit(w * 64 + static_cast<std::size_t>(std::countr_zero(rest)));
    }
  }
}

}  // namespace idealdim::algebra
