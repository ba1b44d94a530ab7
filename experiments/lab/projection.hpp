// The experiment of chapter K of Kredel (1985): Collins' projection under each dimension test.
#pragma once

#include <string>
#include <vector>

#include "lab/settings.hpp"

namespace idealdim::lab {

/// "proj", and then Proj* under each test, from the weakest to the exact ones.
std::vector<std::string> projection_methods();

/// Runs `methods`, in place of those in `settings`, on the problems named in `examples`, or on all if it is empty.
/// Returns the exit status. Throws `std::invalid_argument` for an unknown name.
int compare_projections(const std::vector<std::string>& examples, const std::vector<std::string>& methods,
                        Settings settings);

}  // namespace idealdim::lab
