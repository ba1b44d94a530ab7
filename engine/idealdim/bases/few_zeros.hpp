// The modular route through FGLM alone, for a caller that has a better plan for all other ideals.
#pragma once

#include <optional>

#include "idealdim/bases/automatic_basis.hpp"

namespace idealdim::bases {

/// The basis, in `order`, of the part that is free of the first `eliminated` variables. Nothing if the zeros are too
/// many for FGLM. F4 must serve the field, and over Q the result is probable.
std::optional<Basis> basis_of_few_zeros(const algebra::Problem& problem, algebra::Order order,
                                        algebra::Variable eliminated, Settings& settings, meter::Meter& meter);

}  // namespace idealdim::bases
