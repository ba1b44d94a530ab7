#include <utility>

#include "idealdim/api/boundary.hpp"
#include "idealdim/dimensions/method.hpp"
#include "idealdim/io/formats/text_reader.hpp"
#include "idealdim/io/writers/question_writer.hpp"
#include "idealdim/questions/dimension.hpp"
#include "idealdim/solving/zero_set.hpp"

namespace idealdim {
namespace {

/// The two enumerations list the verdicts in the same order.
Verdict public_verdict(algebra::Verdict verdict) { return static_cast<Verdict>(verdict); }

std::string in_words(const Bounds& bounds) {
  return "dimension " + std::to_string(bounds.lower) + " to " + std::to_string(bounds.likely_upper);
}

/// Runs `test` under the options' limits, and puts its answer into public terms.
DimensionResult measure(const std::vector<std::string>& names, const DimensionOptions& options,
                        const std::function<algebra::Answer(meter::Meter&, const dimensions::AutoSettings&)>& test) {
  DimensionResult result;
  const std::uint64_t seed = api::seed_of(options.resources);
  const auto variables = static_cast<int>(names.size());
  Bounds bounds{-1, variables, variables};
  const api::Run run = api::run_metered(options.resources, [&](meter::Meter& meter) {
    if (options.cells && options.method != "auto") meter.count_cells();
    if (options.resources.progress) {
      meter.on_progress([&](const std::string& line) { options.resources.progress(line + "; " + in_words(bounds)); });
    }
    const auto note = [&](const dimensions::Bounds& found) {
      bounds = {found.lower, found.upper, found.likely_upper};
      if (options.on_bounds) options.on_bounds(bounds);
    };
    const algebra::Answer answer = test(meter, {.degree = options.degree,
                                                .prove = options.prove,
                                                .workers = meter::Workers(options.resources.threads),
                                                .chance = modular::Chance(seed),
                                                .on_bounds = note,
                                                .shows_a_zero = solving::shows_a_zero});
    DimensionResult found{.verdict = public_verdict(answer.verdict),
                          .dimension = answer.dimension,
                          .certainty = answer.proved ? Certainty::proved : Certainty::probable};
    found.argument = answer.argument;
    if (answer.degree) found.degree = answer.degree->str();
    if (answer.free_variables) {
      for (const algebra::Variable variable : *answer.free_variables) found.free_variables.push_back(names[variable]);
    }
    if (meter.counting_cells()) found.cells = meter.cells();
    result = std::move(found);
  });
  result.status = run.status;
  result.seconds = run.seconds;
  result.seed = seed;
  if (run.status != Status::ok) result.bounds = bounds;
  return result;
}

}  // namespace

std::vector<std::string_view> methods() { return dimensions::method_names(); }

DimensionResult dimension(const System& system, const DimensionOptions& options) {
  const algebra::Question& question = api::without_signs(system, "dim");
  const algebra::System& input = question.system;
  DimensionResult result =
      measure(system.variables(), options, [&](meter::Meter& meter, const dimensions::AutoSettings& settings) {
        const auto set = dimensions::start_method(options.method, input.ring());
        if (!question.is_plain()) {
          if (options.method == "auto") return questions::dimension_of(question, settings, meter);
          throw Error(options.method + " cannot honour " + std::string(io::first_feature(question)) +
                      "; the method auto can");
        }
        for (const algebra::Polynomial& polynomial : input.polynomials) set->add(polynomial, meter);
        return set->answer(meter, settings);
      });
  result.warnings = api::warnings_about_real(system);
  return result;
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
  DimensionResult result =
      measure(ring.names, state_->options, [&](meter::Meter& meter, const dimensions::AutoSettings& settings) {
        grown = state_->set->clone();
        grown->add(added, meter);
        return grown->answer(meter, settings);
      });
  if (result.status == Status::ok)
    state_ = std::make_shared<const State>(State{ring, state_->options, std::move(grown)});
  return result;
}

}  // namespace idealdim
