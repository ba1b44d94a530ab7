// The test of Krawczyk (1969) for a zero near a proposed one.
#pragma once

#include "idealdim/numeric/newton.hpp"

namespace idealdim::numeric {

/// True only if the exact equations have a complex zero at which their Jacobian has full rank. Nothing in `zero` is
/// trusted, but that its numbers are finite and its solved variables distinct.
bool is_certified(const ScaledSystem& system, const ProposedZero& zero, meter::Meter& meter);

}  // namespace idealdim::numeric
