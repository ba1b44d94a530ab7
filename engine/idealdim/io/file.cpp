#include "idealdim/io/file.hpp"

#include <sys/stat.h>

#include <array>
#include <cerrno>
#include <memory>
#include <system_error>

#include "idealdim/io/input_error.hpp"
#include "idealdim/io/limits.hpp"

namespace idealdim::io {
namespace {

[[noreturn]] void fail_to_read(const std::string& name) {
  throw InputError(name, 0, 0, "cannot be read: " + std::generic_category().message(errno));
}

struct Closer {
  void operator()(std::FILE* file) const { std::fclose(file); }
};

}  // namespace

std::string read_file(const std::string& path, const std::string& name) {
  const std::unique_ptr<std::FILE, Closer> file(std::fopen(path.c_str(), "rbe"));
  if (!file) fail_to_read(name);
  return read_stream(file.get(), name);
}

std::string read_stream(std::FILE* stream, const std::string& name) {
  std::string bytes;
  struct stat status {};
  if (fstat(fileno(stream), &status) == 0 && S_ISREG(status.st_mode)) {
    check_file_size(static_cast<std::size_t>(status.st_size), name);
    bytes.reserve(static_cast<std::size_t>(status.st_size));
  }
  std::array<char, 16384> block{};
  for (std::size_t count = block.size(); count == block.size();) {
    count = std::fread(block.data(), 1, block.size(), stream);
    if (std::ferror(stream) != 0) fail_to_read(name);
    check_file_size(bytes.size() + count, name);
    bytes.append(block.data(), count);
  }
  return bytes;
}

void check_file_size(std::size_t bytes, const std::string& name) {
  if (bytes > max_file_bytes) throw InputError(name, 0, 0, "the file size limit was passed: at most 256 MB are read");
}

}  // namespace idealdim::io
