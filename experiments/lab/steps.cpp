#include "lab/steps.hpp"

#include <stdexcept>
#include <utility>

#include "idealdim/meter/memory.hpp"

namespace idealdim::lab {
namespace {

using dimensions::Answer;
using dimensions::GrowingSet;

/// What a child sends after each step.
struct Report {
  dimensions::Verdict verdict = dimensions::Verdict::unknown;
  std::optional<int> dimension{};
  Timing timing{};
  std::uint64_t cells = 0;
  std::uint64_t peak_bytes = 0;
};

Answer take_step(GrowingSet& set, const algebra::Polynomial& polynomial, meter::Meter& meter) {
  set.add(polynomial, meter);
  return set.answer(meter);
}

std::pair<Answer, double> timed_step(GrowingSet& set, const algebra::Polynomial& polynomial) {
  meter::Meter meter;
  const Stopwatch clock;
  Answer answer = take_step(set, polynomial, meter);
  return {std::move(answer), clock.seconds()};
}

void time_steps(const algebra::System& system, const Method& method, const Protocol& protocol, const Channel& parent) {
  const auto set = method.start(system.ring());
  for (const algebra::Polynomial& polynomial : system.polynomials) {
    const auto before = set->clone();
    parent.allow(protocol.limits.seconds);
    const auto [answer, first] = timed_step(*set, polynomial);
    // The parent looks only now and then, so a step can end between passing a limit and being seen.
    if (first > protocol.limits.seconds) throw meter::LimitReached(meter::Limit::time);
    parent.allow(patience(protocol));
    const std::uint64_t peak_bytes = meter::peak_bytes();
    if (peak_bytes > protocol.limits.bytes) throw meter::LimitReached(meter::Limit::memory);

    const auto run_again = [&] { return timed_step(*before->clone(), polynomial).second; };
    parent.send_value(Report{.verdict = answer.verdict,
                             .dimension = answer.dimension,
                             .timing = median_time(first, run_again, protocol.min_seconds),
                             .peak_bytes = peak_bytes});
    if (protocol.until_finite && answer.settles_finiteness()) return;
  }
}

/// Fills in the cells of `steps`, which all ended well when they were timed.
void count_cells(const algebra::System& system, const Method& method, const Protocol& protocol,
                 std::vector<Step>& steps) {
  const auto count = [&](const Channel& parent) {
    const auto set = method.start(system.ring());
    for (std::size_t i = 0; i < steps.size(); ++i) {
      parent.allow(patience(protocol));
      meter::Meter meter;
      meter.count_cells();
      const Answer answer = take_step(*set, system.polynomials[i], meter);
      if (answer.verdict != steps[i].verdict || answer.dimension != steps[i].dimension) {
        throw std::logic_error("the answer changed");
      }
      parent.send_value(meter.cells());
    }
  };
  const Outcome outcome = run_in_child(count, {.seconds = patience(protocol), .bytes = protocol.limits.bytes});
  const std::size_t counted = outcome.messages.size();
  for (std::size_t i = 0; i < counted; ++i) steps[i].cells = value_of<std::uint64_t>(outcome.messages[i]);
  if (outcome.status == Status::crashed && counted < steps.size()) {
    steps.resize(counted + 1);
    steps.back() = {.status = Status::crashed,
                    .timing = {.seconds = outcome.seconds, .runs = 1},
                    .peak_bytes = outcome.peak_bytes,
                    .error = "when counting cells: " + outcome.error};
  }
}

}  // namespace

double patience(const Protocol& protocol) { return 4 * protocol.limits.seconds + 20 * protocol.min_seconds + 5; }

Method method_named(const std::string& name) {
  const auto start = [name](algebra::Ring ring) { return dimensions::start_method(name, ring); };
  start({.variables = 1});  // An unknown name is the user's error here, and would be a crash in the child.
  return {.name = name, .start = start, .counts_cells = name != "auto"};
}

std::vector<Method> thesis_methods() {
  std::vector<Method> methods;
  for (const char* name : {"pfzt", "pfzt-boege", "pfzt-nofactor", "difzt-lex", "difzt-grad", "difzt-grad-int"}) {
    methods.push_back(method_named(name));
  }
  return methods;
}

std::vector<Step> measure_steps(const algebra::System& system, const Method& method, const Protocol& protocol) {
  const Outcome outcome = run_in_child([&](const Channel& parent) { time_steps(system, method, protocol, parent); },
                                       {.seconds = patience(protocol), .bytes = protocol.limits.bytes});
  std::vector<Step> steps;
  for (const std::string& message : outcome.messages) {
    const auto report = value_of<Report>(message);
    steps.push_back({.verdict = report.verdict,
                     .dimension = report.dimension,
                     .timing = report.timing,
                     .peak_bytes = report.peak_bytes});
  }
  if (method.counts_cells && !steps.empty()) count_cells(system, method, protocol, steps);

  const bool unbroken = steps.empty() || steps.back().status == Status::ok;
  if (outcome.status != Status::ok && unbroken && steps.size() < system.polynomials.size()) {
    steps.push_back({.status = outcome.status,
                     .timing = {.seconds = outcome.seconds, .runs = 1},
                     .peak_bytes = outcome.peak_bytes,
                     .error = outcome.error});
  }
  return steps;
}

}  // namespace idealdim::lab
