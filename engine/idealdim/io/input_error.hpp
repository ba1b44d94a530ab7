// The error of every reader.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace idealdim::io {

/// `what()` is "file:line:column: cause", followed by the excerpt if there is one.
class InputError : public std::runtime_error {
 public:
  /// `line` and `column` count from 1, and are 0 for an error that has no place in the text.
  InputError(std::string file, std::size_t line, std::size_t column, std::string cause,
             const std::string& excerpt = {});

  const std::string& file() const { return file_; }
  std::size_t line() const { return line_; }
  std::size_t column() const { return column_; }
  const std::string& cause() const { return cause_; }

 private:
  std::string file_;
  std::size_t line_;
  std::size_t column_;
  std::string cause_;
};

}  // namespace idealdim::io
