// The rational univariate representation over Q, from its images modulo many primes.
#pragma once

#include <optional>

#include "idealdim/meter/workers.hpp"
#include "idealdim/modular/images.hpp"
#include "idealdim/modular/trace.hpp"
#include "idealdim/quotient/solving/representation.hpp"
#include "idealdim/quotient/solving/staircase.hpp"

namespace idealdim::solving {

/// `trace` leads from `input` to the basis that `staircase` was made from. If it is empty, `input` is that basis.
/// The result is probable. There is none if the primes disagree, which points to an unlucky one.
std::optional<Representation> lifted_representation(const modular::RationalSystem& input, const modular::Trace& trace,
                                                    Staircase& staircase, const meter::Workers& workers,
                                                    modular::Chance& chance, meter::Meter& meter);

}  // namespace idealdim::solving
