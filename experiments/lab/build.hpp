// What a reader must know of the program and the machine to judge a measurement. It names no host, user or path.
#pragma once

#include <string>
#include <utility>
#include <vector>

namespace idealdim::lab {

using Facts = std::vector<std::pair<std::string, std::string>>;

/// Version, commit, CPU, compiler and build type.
Facts build_facts();

/// The versions of the libraries that do the arithmetic and draw the random numbers.
Facts library_versions();

}  // namespace idealdim::lab
