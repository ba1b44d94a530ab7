// From a system over Q to the representation of its zeros, or to its dimension if that is not 0.
#pragma once

#include <vector>

#include "idealdim/dimensions/settings.hpp"
#include "idealdim/solving/representation.hpp"

namespace idealdim::solving {

struct ZeroSet {
  int dimension = -1;
  std::vector<Representation> parts{};  ///< At dimension 0. Each zero is in just one.
  bool proved = true;
};

/// Of the settings, `degree` and the listeners are not used.
ZeroSet zero_set(const algebra::Problem& problem, dimensions::AutoSettings settings, meter::Meter& meter);
/// The same without first trying for an exact basis, which settles small systems.
ZeroSet modular_zero_set(const algebra::Problem& problem, dimensions::AutoSettings settings, meter::Meter& meter);

/// The dimension of the ideal of `leads`. Throws `std::overflow_error` if that is 0 and the zeros are too many to list.
int checked_dimension(const std::vector<algebra::Monomial>& leads, algebra::Variable variables, meter::Meter& meter);

/// True only if there is a zero, for certain: it lifts finitely many simple ones to Q, and substitutes them.
bool shows_a_zero(const algebra::Problem& problem, dimensions::AutoSettings settings, meter::Meter& meter);

}  // namespace idealdim::solving
