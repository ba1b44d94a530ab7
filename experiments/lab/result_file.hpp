// The JSON file of an experiment: {"schema": 1, "context": {...}, "rows": [...]}, one row a line.
#pragma once

#include <cstdio>
#include <filesystem>
#include <memory>
#include <string_view>

namespace idealdim::lab {

/// Written whole or not at all. The rows wait on disk, because the parent's memory would count in every child's.
class ResultFile {
 public:
  /// "-" is standard output. Throws `std::system_error` now, before any work is done, if `path` cannot be written.
  explicit ResultFile(std::filesystem::path path);

  /// `row` and `context` are JSON objects.
  void add(std::string_view row);
  void finish(std::string_view context);

 private:
  struct Close {
    void operator()(std::FILE* file) const { std::fclose(file); }
  };
  using File = std::unique_ptr<std::FILE, Close>;

  File open(const std::filesystem::path& file) const;
  void write_to(std::FILE* out, std::string_view context) const;
  void require(bool success) const;

  std::filesystem::path path_;
  std::filesystem::path scratch_;  ///< Empty for a pipe or a device, which cannot be replaced.
  File rows_;
  bool empty_ = true;
};

}  // namespace idealdim::lab
