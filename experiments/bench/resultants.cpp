// The resultant of two random polynomials, through the public API and so with its text written out.
#include <benchmark/benchmark.h>

#include "bench/inputs.hpp"
#include "idealdim/idealdim.hpp"

namespace idealdim::bench {
namespace {

void resultant_of(benchmark::State& state, const Shape& shape) {
  const System system = parse_system(random_system(shape));
  for ([[maybe_unused]] auto run : state) benchmark::DoNotOptimize(resultant(system, "x0"));
}

BENCHMARK_CAPTURE(resultant_of, univariate, Shape{.variables = 1, .terms = 100, .exponent = 60, .bits = 29});
BENCHMARK_CAPTURE(resultant_of, bivariate, Shape{.variables = 2, .terms = 40, .exponent = 8});
BENCHMARK_CAPTURE(resultant_of, bivariate_63_bits, Shape{.variables = 2, .terms = 40, .exponent = 8, .bits = 63});
BENCHMARK_CAPTURE(resultant_of, dense_in_3_variables, Shape{.variables = 3, .terms = 30, .exponent = 4});
BENCHMARK_CAPTURE(resultant_of, sparse_in_8_variables, Shape{.variables = 8, .terms = 5, .exponent = 3});

}  // namespace
}  // namespace idealdim::bench
