// One input of a command: a file, standard input, or the text of -e.
#pragma once

#include <optional>
#include <string>

#include "idealdim/idealdim.hpp"

namespace idealdim::cli {

struct Input {
  std::string file;                       ///< "-" for standard input; empty if there is an `expression`.
  std::optional<std::string> expression;  ///< The input itself.
  ReadOptions options;                    ///< With the name that messages give it.
};

/// Reads all of it. Throws `Error` if that fails.
std::string bytes_of(const Input& input);

}  // namespace idealdim::cli
