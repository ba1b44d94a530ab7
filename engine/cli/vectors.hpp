// What the commands on vectors share.
#pragma once

#include <string>
#include <vector>

#include "cli/command.hpp"
#include "idealdim/api/modules.hpp"

namespace idealdim::cli {

Option grading_option(std::string& grading);
Option shifts_option(std::string& shifts);

/// Notes the ring and the rank, and if the report's status is `ok` the grading, the shifts, and `entries` as `key`.
/// For people, it appends all this in the form that reads back in.
void report_vectors(const Vectors& vectors, api::SparseVectors entries, std::string_view key, const Settings& settings,
                    Report& report);

}  // namespace idealdim::cli
