#include "idealdim/io/input_error.hpp"

#include <utility>

namespace idealdim::io {
namespace {

std::string place(const std::string& file, std::size_t line, std::size_t column) {
  if (line == 0) return file.empty() ? "" : file + ": ";
  if (file.empty()) return "line " + std::to_string(line) + ", column " + std::to_string(column) + ": ";
  return file + ":" + std::to_string(line) + ":" + std::to_string(column) + ": ";
}

}  // namespace

InputError::InputError(std::string file, std::size_t line, std::size_t column, std::string cause,
                       const std::string& excerpt)
    : std::runtime_error(place(file, line, column) + cause + (excerpt.empty() ? "" : "\n" + excerpt)),
      file_(std::move(file)),
      line_(line),
      column_(column),
      cause_(std::move(cause)) {}

}  // namespace idealdim::io
