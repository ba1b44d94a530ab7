#include "cli/vectors.hpp"

#include <algorithm>

namespace idealdim::cli {
namespace {

using Rows = std::vector<std::vector<std::int64_t>>;

/// Such as "[1, 2]". With `bare`, a row of one number has no brackets.
std::vector<std::string> written(const Rows& rows, bool bare = false) {
  std::vector<std::string> texts;
  for (const auto& row : rows) {
    std::vector<std::string> numbers(row.size());
    std::ranges::transform(row, numbers.begin(), [](std::int64_t number) { return std::to_string(number); });
    texts.push_back(bare && row.size() == 1 ? numbers[0] : "[" + joined(numbers) + "]");
  }
  return texts;
}

}  // namespace

Option grading_option(std::string& grading) {
  return {"--grading", &grading, "The degrees of the variables, as the columns of a matrix such as '1,1,1; 0,1,2'",
          "ROWS"};
}

Option shifts_option(std::string& shifts) {
  return {"--shifts", &shifts, "The degree of each component, such as '0,2' or '0,0; 2,1'", "DEGREES"};
}

void report_vectors(Vectors vectors, std::string_view key, const Settings& settings, Report& report) {
  report.record.set_texts("variables", vectors.variables);
  report.record.set_integer("characteristic", vectors.characteristic);
  report.record.set_integer("rank", vectors.rank);
  if (report.status != Status::ok) return;
  const bool graded = !vectors.grading.empty();
  if (settings.json) {
    report.record.set_text_lists(key, vectors.vectors);
    report.record.set_text("certainty", to_string(Certainty::proved));
    if (graded) report.record.set_digit_list("grading", written(vectors.grading));
    if (graded) report.record.set_digit_list("shifts", written(vectors.shifts));
    return;
  }
  report.text +=
      declarations(vectors.variables, vectors.characteristic) + "rank: " + std::to_string(vectors.rank) + "\n";
  if (graded && vectors.grading != Rows{std::vector<std::int64_t>(vectors.variables.size(), 1)}) {
    report.text += "grading: " + joined(written(vectors.grading)) + "\n";
  }
  if (!vectors.shifts.empty()) report.text += "shifts: " + joined(written(vectors.shifts, true)) + "\n";
  for (std::vector<std::string>& vector : vectors.vectors) {
    report.lines.push_back("[" + joined(std::exchange(vector, {})) + "]");
  }
}

}  // namespace idealdim::cli
