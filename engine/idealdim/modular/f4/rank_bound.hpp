// A bound on the number of elements that a round of F4 can find, from the Hilbert series of a regular sequence.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "idealdim/algebra/monomials/monomial.hpp"
#include "idealdim/meter/meter.hpp"

namespace idealdim::modular {

/// For a run in a graded order in which no degree has fallen, with these `leads` so far, on generators of these
/// `degrees`, at most one more than there are variables. Nothing if an earlier degree fell short of its bound.
///
/// Let V be the span of the generators' multiples up to `degree`. It is a graded part of the ideal of the homogenised
/// generators. A rank is largest for general coefficients, and those give a regular sequence, so the latter's series
/// bounds the dimension of V. Since no degree fell, V holds all multiples of the run's elements up to `degree`. So it
/// holds the round's new elements, and beside them one for each multiple of a lead.
std::optional<std::size_t> regular_rank_bound(std::vector<algebra::Monomial> leads,
                                              const std::vector<std::uint64_t>& degrees, std::uint64_t degree,
                                              meter::Meter& meter);

}  // namespace idealdim::modular
