// From the command line to what it asks for.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "cli/command.hpp"

namespace idealdim::cli {

struct Request {
  const Command* command = nullptr;  ///< None if the line asks only for `message`.
  std::string message{};             ///< The help or the version.
  Settings settings{};
  std::vector<std::string> files{};
  std::optional<std::string> expression{};  ///< The system itself, in place of files.
};

/// Sets the chosen command's options. Throws `Error` for bad usage.
Request parse_arguments(int argc, const char* const* argv, const std::vector<std::unique_ptr<Command>>& commands);

}  // namespace idealdim::cli
