#include "cli/runner.hpp"

#include <cerrno>
#include <cstdio>
#include <new>
#include <system_error>

#include "cli/progress_line.hpp"
#include "idealdim/api/boundary.hpp"
#include "idealdim/io/file.hpp"
#include "idealdim/meter/memory.hpp"

namespace idealdim::cli {
namespace {

void check_output(bool written) {
  if (!written) throw Error("the output could not be written: " + std::generic_category().message(errno));
}

void put(std::string_view text) { check_output(std::fwrite(text.data(), 1, text.size(), stdout) == text.size()); }

void print(std::string_view text) {
  put(text);
  check_output(std::fflush(stdout) == 0);
}

/// What messages call an input.
std::string name_of(const Request& request, const std::string& file) {
  if (request.expression) return "<expression>";
  return file == "-" ? "<stdin>" : file;
}

System read(const Request& request, const std::string& file) {
  ReadOptions options = request.settings.reading;
  options.name = name_of(request, file);
  if (request.expression) return parse_system(*request.expression, options);
  if (file != "-") return read_system(file, options);
  std::string bytes;
  api::with_public_errors([&] { bytes = io::read_stream(stdin, options.name); });
  return parse_system(bytes, options);
}

/// Fills in `report`. Returns the message if the input is bad.
std::optional<std::string> answer(const Request& request, const std::string& file, Report& report) {
  std::string place;  // The reader's messages name the input themselves.
  try {
    const System system = read(request, file);
    place = name_of(request, file) + ": ";
    if (request.settings.json) {
      report.record.set_texts("variables", system.variables());
      report.record.set_integer("characteristic", system.characteristic());
    }
    ProgressLine progress;
    Settings settings = request.settings;
    settings.resources.progress = progress.listener();
    request.command->run(system, settings, report);
  } catch (const Error& error) {
    return place + error.what();
  } catch (const std::bad_alloc&) {
    report.status = Status::memory_limit;
  }
  return std::nullopt;
}

int run_one(const Request& request, const std::string& file) {
  Report report;
  report.record.set_integer("schema", 1);
  report.record.set_null("variables");
  request.command->prepare(report.record);
  for (const char* key : {"peak_bytes", "characteristic", "file", "error"}) report.record.set_null(key);

  const std::optional<std::string> error = answer(request, file, report);
  const std::string label = name_of(request, file) + ": ";
  if (error) complain(*error);
  if (!report.remark.empty()) complain(label + report.remark);
  if (report.status != Status::ok) {
    complain(label + "no answer: the " + (report.status == Status::time_limit ? "time" : "memory") +
             " limit was reached");
  }

  if (request.settings.json) {
    report.record.set_text("status", error ? "error" : to_string(report.status));
    report.record.set_integer("peak_bytes", meter::peak_bytes());
    if (!request.expression) report.record.set_text("file", file);
    if (error) report.record.set_text("error", *error);
    report.record.write(put);
    print("\n");
  } else if (!error && report.status == Status::ok) {
    put(request.files.size() > 1 ? label + report.text : report.text);
    for (const std::string& line : report.lines) {
      put(line);
      put("\n");
    }
    print("");
  }
  if (error) return exit_bad_input;
  return report.status == Status::ok ? exit_answered : exit_limit;
}

}  // namespace

int run(const Request& request) {
  if (request.command == nullptr) {
    print(request.message);
    return exit_answered;
  }
  if (request.expression) return run_one(request, "");
  int status = exit_answered;
  for (const std::string& file : request.files) {
    const int last = run_one(request, file);
    if (status == exit_answered || last == exit_bad_input) status = last;
  }
  return status;
}

void complain(std::string_view message) {
  std::fprintf(stderr, "idealdim: %.*s\n", static_cast<int>(message.size()), message.data());
}

}  // namespace idealdim::cli
