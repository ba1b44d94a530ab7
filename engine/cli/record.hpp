// One line of JSON output.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace idealdim::cli {

/// An object whose fields keep the order in which they were first set. Its integers may have any size.
class Record {
 public:
  using Take = std::function<void(std::string_view)>;

  void set_null(std::string_view key) { set_json(key, "null"); }
  void set_text(std::string_view key, std::string_view text);
  void set_texts(std::string_view key, std::vector<std::string> texts);
  void set_text_lists(std::string_view key, const std::vector<std::vector<std::string>>& lists);
  void set_bool(std::string_view key, bool value) { set_json(key, value ? "true" : "false"); }
  void set_record(std::string_view key, const Record& inner);
  void set_records(std::string_view key, const std::vector<Record>& records);
  void set_real(std::string_view key, double value);
  /// An integer in decimal.
  void set_digits(std::string_view key, std::string digits) { set_json(key, std::move(digits)); }
  void set_digit_list(std::string_view key, const std::vector<std::string>& integers);
  template <class Integer>
  void set_integer(std::string_view key, Integer value) {
    set_json(key, std::to_string(value));
  }

  /// For JSON that is too long to be held: `writer` hands it over in pieces when the record is written.
  void set_writer(std::string_view key, std::function<void(const Take&)> writer) { set_json(key, std::move(writer)); }

  bool has(std::string_view key) const;

  /// Hands over the JSON in pieces, so that a long list is never held twice.
  void write(const Take& take) const;

 private:
  /// JSON, a list of texts, or a writer.
  using Value = std::variant<std::string, std::vector<std::string>, std::function<void(const Take&)>>;
  void set_json(std::string_view key, Value value);

  std::vector<std::pair<std::string, Value>> fields_;
};

}  // namespace idealdim::cli
