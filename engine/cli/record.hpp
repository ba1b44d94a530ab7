// One line of JSON output.
#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace idealdim::cli {

/// An object whose fields keep the order in which they were first set. Its integers may have any size.
class Record {
 public:
  void set_null(std::string_view key) { set_json(key, "null"); }
  void set_text(std::string_view key, std::string_view text);
  void set_texts(std::string_view key, const std::vector<std::string>& texts);
  void set_real(std::string_view key, double value);
  /// An integer in decimal.
  void set_digits(std::string_view key, std::string digits) { set_json(key, std::move(digits)); }
  template <class Integer>
  void set_integer(std::string_view key, Integer value) {
    set_json(key, std::to_string(value));
  }

  std::string json() const;

 private:
  void set_json(std::string_view key, std::string value);

  std::vector<std::pair<std::string, std::string>> fields_;
};

}  // namespace idealdim::cli
