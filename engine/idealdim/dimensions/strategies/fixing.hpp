// Finding a zero modulo a prime by giving random values to n-m variables.
#pragma once

#include <vector>

#include "idealdim/dimensions/settings.hpp"

namespace idealdim::dimensions {

/// The dimension, for certain, of an open and closed part of such a slice of `problem`, which is over GF(p). It is -1
/// if the Jacobian shows no slice that is worth a try. The `further` equations must hold too, but do not count in m.
int dimension_of_slice_part(const Problem& problem, std::vector<algebra::Polynomial> further, AutoSettings& settings,
                            meter::Meter& meter);

}  // namespace idealdim::dimensions
