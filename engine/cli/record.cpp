#include "cli/record.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

namespace idealdim::cli {
namespace {

/// A file's name need not be valid UTF-8.
std::string dumped(const nlohmann::json& value) {
  return value.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace

void Record::set_text(std::string_view key, std::string_view text) { set_json(key, dumped(text)); }

void Record::set_texts(std::string_view key, const std::vector<std::string>& texts) {
  std::string list = "[";
  for (const std::string& text : texts) list.append(list.size() > 1 ? ", " : "").append(dumped(text));
  set_json(key, std::move(list) + "]");
}

void Record::set_real(std::string_view key, double value) { set_json(key, dumped(value)); }

void Record::set_json(std::string_view key, std::string value) {
  const auto found = std::ranges::find_if(fields_, [&](const auto& field) { return field.first == key; });
  if (found == fields_.end()) {
    fields_.emplace_back(key, std::move(value));
  } else {
    found->second = std::move(value);
  }
}

std::string Record::json() const {
  std::string text = "{";
  for (const auto& [key, value] : fields_)
    text.append(text.size() > 1 ? ", " : "").append(dumped(key) + ": ").append(value);
  return std::move(text) + "}";
}

}  // namespace idealdim::cli
