#include "cli/record.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

namespace idealdim::cli {
namespace {

/// A file's name need not be valid UTF-8.
std::string dumped(const nlohmann::json& value) {
  return value.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

/// Polynomials, which can be long, are nearly always plain ASCII.
template <class Take>
void write_text(const std::string& text, const Take& take) {
  unsigned special = 0;
  for (const unsigned char c : text) special |= static_cast<unsigned>(c < ' ' || c > '~' || c == '"' || c == '\\');
  if (special != 0) return take(dumped(text));
  take("\"");
  take(text);
  take("\"");
}

template <class Take>
void write_texts(const std::vector<std::string>& texts, const Take& take) {
  take("[");
  for (const std::string& text : texts) {
    if (&text != texts.data() && text.size() == 1 && text[0] == '0') {  // Nearly all entries of sparse vectors.
      take(", \"0\"");
      continue;
    }
    if (&text != texts.data()) take(", ");
    write_text(text, take);
  }
  take("]");
}

}  // namespace

void Record::set_text(std::string_view key, std::string_view text) { set_json(key, dumped(text)); }

void Record::set_texts(std::string_view key, std::vector<std::string> texts) { set_json(key, std::move(texts)); }

void Record::set_text_lists(std::string_view key, const std::vector<std::vector<std::string>>& lists) {
  std::size_t size = 2;
  for (const std::vector<std::string>& texts : lists) {
    size += 4;
    for (const std::string& text : texts) size += text.size() + 4;
  }
  std::string json = "[";
  json.reserve(size);
  for (const std::vector<std::string>& texts : lists) {
    if (&texts != lists.data()) json += ", ";
    write_texts(texts, [&](std::string_view piece) { json += piece; });
  }
  set_json(key, std::move(json += "]"));
}

void Record::set_digit_list(std::string_view key, const std::vector<std::string>& integers) {
  std::string json = "[";
  for (const std::string& digits : integers) json.append(&digits == integers.data() ? "" : ", ").append(digits);
  set_json(key, std::move(json += "]"));
}

void Record::set_record(std::string_view key, const Record& inner) {
  std::string json;
  inner.write([&](std::string_view piece) { json += piece; });
  set_json(key, std::move(json));
}

void Record::set_records(std::string_view key, const std::vector<Record>& records) {
  std::string json = "[";
  for (const Record& record : records) {
    if (&record != records.data()) json += ", ";
    record.write([&](std::string_view piece) { json += piece; });
  }
  set_json(key, std::move(json += "]"));
}

void Record::set_real(std::string_view key, double value) { set_json(key, dumped(value)); }

void Record::set_json(std::string_view key, Value value) {
  const auto found = std::ranges::find_if(fields_, [&](const auto& field) { return field.first == key; });
  if (found == fields_.end()) {
    fields_.emplace_back(key, std::move(value));
  } else {
    found->second = std::move(value);
  }
}

bool Record::has(std::string_view key) const {
  return std::ranges::any_of(fields_, [&](const auto& field) { return field.first == key; });
}

void Record::write(const Take& take) const {
  take("{");
  for (const auto& [key, value] : fields_) {
    take((&key == &fields_[0].first ? "" : ", ") + dumped(key) + ": ");
    if (const auto* json = std::get_if<std::string>(&value)) {
      take(*json);
    } else if (const auto* texts = std::get_if<std::vector<std::string>>(&value)) {
      write_texts(*texts, take);
    } else {
      std::get<std::function<void(const Take&)>>(value)(take);
    }
  }
  take("}");
}

}  // namespace idealdim::cli
