#include "cli/input.hpp"

#include <cstdio>

#include "idealdim/api/boundary.hpp"
#include "idealdim/io/file.hpp"

namespace idealdim::cli {

std::string bytes_of(const Input& input) {
  if (input.expression) return *input.expression;
  std::string bytes;
  api::with_public_errors([&] {
    const std::string& name = input.options.name;
    bytes = input.file == "-" ? io::read_stream(stdin, name) : io::read_file(input.file, name);
  });
  return bytes;
}

}  // namespace idealdim::cli
