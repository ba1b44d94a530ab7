// Finds the first of a fixed list of monomials that divides a given one.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "idealdim/algebra/monomials/index.hpp"

namespace idealdim::modular {

class DivisorIndex {
 public:
  DivisorIndex(std::vector<algebra::MonomialId> divisors, const algebra::MonomialTable& table)
      : index_(std::move(divisors), table), table_(table) {}

  /// The place in the list of the first divisor of `monomial`, which is packed as the table is now.
  std::optional<std::size_t> first_divisor(const algebra::Word* monomial) {
    std::optional<std::size_t> first;
    index_.find_divisor(monomial, table_, 0, {}, [&](std::size_t place) {
      first = place;
      return true;
    });
    return first;
  }

 private:
  algebra::MonomialIndex index_;
  const algebra::MonomialTable& table_;
};

}  // namespace idealdim::modular
