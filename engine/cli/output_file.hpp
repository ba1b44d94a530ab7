// A file that a command writes: all of it or nothing, and never over the input.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "cli/input.hpp"

namespace idealdim::cli {

class OutputFile {
 public:
  /// Touches nothing. Throws `Error` if `name` is the file of `input` or of a standard stream, or plainly cannot be
  /// written, so that no long computation is wasted.
  OutputFile(std::string name, const Input& input);

  /// Throws `Error` if it fails. An earlier file of that name then stays as it was.
  void write(std::string_view text) const;

 private:
  [[noreturn]] void fail(int code) const;

  std::string name_;
  std::filesystem::path target_;  ///< With links followed. Empty for a device or a pipe, which is written in place.
};

}  // namespace idealdim::cli
