// Writes packed polynomials as `to_text` would, spelling each monomial only once.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "idealdim/algebra/packed_polynomial.hpp"
#include "idealdim/meter/workers.hpp"

namespace idealdim::io {

/// The polynomials are freed as they are written. `Coefficient` is `algebra::Rational` or unsigned.
template <class Coefficient>
std::vector<std::string> to_texts(algebra::PackedSystem<Coefficient> system, const std::vector<std::string>& names,
                                  const meter::Workers& workers, meter::Meter& meter);

}  // namespace idealdim::io
