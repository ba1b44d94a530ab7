// What a command is. To add one, write its file, declare its maker here, and list it in main.cpp.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "cli/record.hpp"
#include "idealdim/idealdim.hpp"

namespace idealdim::cli {

/// The options that all commands share.
struct Settings {
  bool json = false;
  ReadOptions reading{};
  Resources resources{};  ///< For each input anew.
};

/// An option of one command.
struct Option {
  std::string name;  ///< Such as "--order".
  /// A flag, a word, or a list of variables.
  std::variant<bool*, std::string*, std::vector<std::string>*> value;
  std::string help;
  std::string value_name{};
  std::vector<std::string> choices{};  ///< If any, the word must be one of them.
  bool required = false;
};

struct Description {
  std::string name;
  std::string summary;
  std::string example;
  std::vector<Option> options{};
  bool takes_several_files = false;
};

/// What a command says of one input.
struct Report {
  Status status = Status::ok;
  Record record{};                   ///< For --json.
  std::string text{};                ///< For people, in whole lines. It is printed only if `status` is `ok`.
  std::vector<std::string> lines{};  ///< Printed after `text`, each on a line. A long list is moved here, not copied.
  std::string remark{};              ///< A warning, for standard error.
};

class Command {
 public:
  Command() = default;
  Command(const Command&) = delete;
  Command& operator=(const Command&) = delete;
  virtual ~Command() = default;

  /// The options point into this command.
  virtual Description describe() = 0;
  /// Sets all the command's JSON fields, to null where they depend on the answer, so that every outcome has one shape.
  virtual void prepare(Record& record) const = 0;
  /// Fills in `report`, whose record is prepared. Throws `Error` for bad input.
  virtual void run(const System& system, const Settings& settings, Report& report) const = 0;
};

std::unique_ptr<Command> dim_command();
std::unique_ptr<Command> basis_command();
std::unique_ptr<Command> resultant_command();
std::unique_ptr<Command> project_command();
std::unique_ptr<Command> normalize_command();
std::unique_ptr<Command> convert_command();

/// The option --prove.
inline Option prove_option(bool& prove) { return {"--prove", &prove, "Give a proved answer or none"}; }

/// "proved", or "probable" with the seed that repeats the run.
inline std::string how_sure(Certainty certainty, std::uint64_t seed) {
  return std::string(to_string(certainty)) + (certainty == Certainty::proved ? "" : ", seed " + std::to_string(seed));
}

inline std::string joined(const std::vector<std::string>& items, std::string_view separator = ", ") {
  std::string text;
  for (const std::string& item : items) text.append(&item == items.data() ? "" : separator).append(item);
  return text;
}

}  // namespace idealdim::cli
