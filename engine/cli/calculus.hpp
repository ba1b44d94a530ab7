// What `refute` and `check` share.
#pragma once

#include "cli/command.hpp"

namespace idealdim::cli {

/// An option whose empty value, as from an unset shell variable, must not pass for its absence.
class OptionalWord {
 public:
  Option option(const std::string& name, const std::string& help, const std::string& value_name) {
    return {name, &word_, help, value_name};
  }
  std::optional<std::string> value() const { return word_ == absent() ? std::nullopt : std::optional(word_); }

 private:
  /// No argument can hold a zero byte.
  static std::string absent() { return {'\0'}; }

  std::string word_ = absent();
};

inline std::string over_field(std::uint64_t characteristic) {
  return characteristic == 0 ? " over Q" : " over GF(" + std::to_string(characteristic) + ")";
}

inline std::string counted(std::size_t count, const std::string& noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

}  // namespace idealdim::cli
