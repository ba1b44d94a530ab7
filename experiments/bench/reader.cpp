// The reader of the text format, in bytes a second.
#include <benchmark/benchmark.h>

#include <cstdint>
#include <string>

#include "bench/inputs.hpp"
#include "idealdim/idealdim.hpp"

namespace idealdim::bench {
namespace {

void read_text(benchmark::State& state, const std::string& text) {
  for ([[maybe_unused]] auto run : state) benchmark::DoNotOptimize(parse_system(text));
  state.SetBytesProcessed(static_cast<std::int64_t>(state.iterations() * text.size()));
}

BENCHMARK_CAPTURE(read_text, two_short_equations, "x^2 + y^2 = 1, x = y");
BENCHMARK_CAPTURE(read_text, powers_to_expand, "(x + y + z + 1)^12 - (x - 2y + 1/3)^12");
BENCHMARK_CAPTURE(read_text, many_variables, cyclic(40));
BENCHMARK_CAPTURE(read_text, many_terms, random_system({.variables = 6, .terms = 5000, .exponent = 9, .bits = 63}));

}  // namespace
}  // namespace idealdim::bench
