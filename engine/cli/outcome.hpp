// What the results of all commands with random choices have in common.
#pragma once

#include "cli/command.hpp"

namespace idealdim::cli {

/// Notes the status, time and seed, and the certainty if there is an answer. Returns whether there is one.
template <class Result>
bool note_run(const Result& result, Report& report) {
  report.status = result.status;
  report.record.set_real("seconds", result.seconds);
  report.record.set_integer("seed", result.seed);
  if (result.status != Status::ok) return false;
  report.record.set_text("certainty", to_string(result.certainty));
  return true;
}

}  // namespace idealdim::cli
