#include "lab/result_file.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <system_error>

namespace idealdim::lab {

namespace fs = std::filesystem;

ResultFile::ResultFile(fs::path path) : path_(std::move(path)), rows_(std::tmpfile()) {
  if (!rows_) throw std::system_error(errno, std::generic_category(), "cannot open a temporary file");
  if (path_ == "-") return;
  std::error_code ignored;  // Opening the file gives the better message.
  if (!path_.has_filename() || fs::is_directory(path_, ignored)) {
    errno = EISDIR;
    require(false);
  }
  if (fs::exists(path_, ignored)) {
    require(access(path_.c_str(), W_OK) == 0);
    if (!fs::is_regular_file(path_)) return;
    path_ = fs::canonical(path_);
  }
  fs::create_directories(path_.parent_path(), ignored);
  scratch_ = fmt::format("{}.{}.part", path_.string(), getpid());
  open(scratch_);
  fs::remove(scratch_);
}

void ResultFile::add(std::string_view row) {
  fmt::print(rows_.get(), "{}\n{}", empty_ ? "" : ",", row);
  require(std::fflush(rows_.get()) == 0);
  empty_ = false;
}

void ResultFile::finish(std::string_view context) {
  if (scratch_.empty()) return write_to(path_ == "-" ? stdout : open(path_).get(), context);
  try {
    write_to(open(scratch_).get(), context);
    fs::rename(scratch_, path_);
  } catch (...) {
    std::error_code ignored;
    fs::remove(scratch_, ignored);
    throw;
  }
}

ResultFile::File ResultFile::open(const fs::path& file) const {
  File opened(std::fopen(file.c_str(), "we"));
  require(opened != nullptr);
  return opened;
}

void ResultFile::write_to(std::FILE* out, std::string_view context) const {
  fmt::print(out, "{{\"schema\": 1,\n\"context\": {},\n\"rows\": [", context);
  require(std::fseek(rows_.get(), 0, SEEK_SET) == 0);
  std::array<char, 4096> chunk{};
  while (const std::size_t size = std::fread(chunk.data(), 1, chunk.size(), rows_.get())) {
    require(std::fwrite(chunk.data(), 1, size, out) == size);
  }
  fmt::print(out, "\n]}}\n");
  require(std::ferror(rows_.get()) == 0 && std::fflush(out) == 0);
}

void ResultFile::require(bool success) const {
  if (success) return;
  const int cause = errno;
  throw std::system_error(cause, std::generic_category(), fmt::format("cannot write '{}'", path_.string()));
}

}  // namespace idealdim::lab
