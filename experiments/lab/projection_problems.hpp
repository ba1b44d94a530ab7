// The projection problems of experiments/data/projection.json, with their known answers.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "idealdim/algebra/system.hpp"

namespace idealdim::lab {

struct KnownLevel {
  std::optional<std::size_t> proj_size;
  std::size_t proj_star_size = 0;
  std::optional<std::vector<algebra::Polynomial>> proj_star;  ///< Listed where it is short.
};

struct ProjectionProblem {
  std::string name;
  std::string source;
  algebra::System system;
  std::vector<KnownLevel> levels;  ///< From the first. The last levels may be missing.
};

std::vector<ProjectionProblem> projection_problems();

}  // namespace idealdim::lab
