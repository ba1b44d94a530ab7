// Tells the systems on which Buchberger's algorithm tends to beat F4.
#pragma once

#include <cstdint>
#include <span>

#include "idealdim/algebra/polynomial.hpp"

namespace idealdim::groebner {

/// Whether the generators have few terms for their degree. A run then has thousands of degrees with a few pairs each,
/// which share hardly any reducer, so that a matrix gains nothing.
inline bool is_sparse(std::span<const algebra::Polynomial> generators) {
  constexpr std::uint64_t most_terms_on_average = 5;
  std::uint64_t terms = 0;
  std::uint64_t degrees = 0;
  for (const algebra::Polynomial& generator : generators) {
    if (generator.is_zero()) continue;
    terms += generator.size();
    degrees += generator.total_degree();
  }
  return terms <= most_terms_on_average * generators.size() && 3 * terms <= 2 * degrees;
}

}  // namespace idealdim::groebner
