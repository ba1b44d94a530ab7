// The functions on modules, for the command line. Thousands of vectors with hundreds of entries each can be nearly all
// zeros, which would take far longer to store than to find.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "idealdim/idealdim.hpp"

namespace idealdim::api {

/// Of each vector, the entries that are not zero, with their components, rising.
using SparseVectors = std::vector<std::vector<std::pair<std::size_t, std::string>>>;

// As the public functions, except that the vectors go to `sparse`, if it is not null, and not to the result.
SyzygiesResult syzygies(std::string_view text, const SyzygiesOptions& options, SparseVectors* sparse);
ModuleResult module_basis(std::string_view text, const ModuleOptions& options, SparseVectors* sparse);

}  // namespace idealdim::api
