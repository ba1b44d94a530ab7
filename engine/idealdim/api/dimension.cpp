#include <utility>

#include "idealdim/api/boundary.hpp"
#include "idealdim/dimension/method.hpp"
#include "idealdim/io/text_reader.hpp"

namespace idealdim {
namespace {

/// The two enumerations list the verdicts in the same order.
Verdict public_verdict(dimensions::Verdict verdict) { return static_cast<Verdict>(verdict); }

/// Runs `test` under the options' limits, and puts its answer into public terms.
DimensionResult measure(const std::vector<std::string>& names, const DimensionOptions& options,
                        const std::function<dimensions::Answer(meter::Meter&)>& test) {
  DimensionResult result;
  const api::Run run = api::run_metered(options.resources, [&](meter::Meter& meter) {
    if (options.cells && options.method != "auto") meter.count_cells();
    const dimensions::Answer answer = test(meter);
    DimensionResult found{.verdict = public_verdict(answer.verdict),
                          .dimension = answer.dimension,
                          .certainty = answer.proved ? Certainty::proved : Certainty::probable};
    if (answer.degree) found.degree = answer.degree->str();
    if (answer.free_variables) {
      for (const algebra::Variable variable : *answer.free_variables) found.free_variables.push_back(names[variable]);
    }
    if (meter.counting_cells()) found.cells = meter.cells();
    result = std::move(found);
  });
  result.status = run.status;
  result.seconds = run.seconds;
  return result;
}

}  // namespace

std::vector<std::string_view> methods() { return dimensions::method_names(); }

DimensionResult dimension(const System& system, const DimensionOptions& options) {
  const algebra::System& input = SystemAccess::open(system);
  return measure(input.names, options, [&](meter::Meter& meter) {
    const auto set = dimensions::start_method(options.method, input.ring());
    for (const algebra::Polynomial& polynomial : input.polynomials) set->add(polynomial, meter);
    return set->answer(meter);
  });
}

/// Never changed: a step works on a copy, so copies of a test share it and a failed step leaves no trace.
struct IncrementalTest::State {
  algebra::System ring;  ///< Has no polynomials.
  DimensionOptions options;
  std::unique_ptr<dimensions::GrowingSet> set;
};

IncrementalTest::IncrementalTest(std::vector<std::string> variables, DimensionOptions options,
                                 std::uint64_t characteristic) {
  api::with_public_errors([&] {
    algebra::System ring = io::empty_system({.variables = std::move(variables), .characteristic = characteristic});
    auto set = dimensions::start_method(options.method, ring.ring());
    state_ = std::make_shared<const State>(State{std::move(ring), std::move(options), std::move(set)});
  });
}

IncrementalTest::IncrementalTest(const IncrementalTest& other) = default;
IncrementalTest& IncrementalTest::operator=(const IncrementalTest& other) = default;
IncrementalTest::~IncrementalTest() = default;

DimensionResult IncrementalTest::add(std::string_view polynomial) {
  const algebra::System& ring = state_->ring;
  algebra::Polynomial added;
  api::with_public_errors([&] { added = io::read_polynomial(polynomial, ring.names, ring.characteristic); });
  std::unique_ptr<dimensions::GrowingSet> grown;
  DimensionResult result = measure(ring.names, state_->options, [&](meter::Meter& meter) {
    grown = state_->set->clone();
    grown->add(added, meter);
    return grown->answer(meter);
  });
  if (result.status == Status::ok)
    state_ = std::make_shared<const State>(State{ring, state_->options, std::move(grown)});
  return result;
}

}  // namespace idealdim
