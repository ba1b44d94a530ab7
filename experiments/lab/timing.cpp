#include "lab/timing.hpp"

#include <algorithm>
#include <vector>

namespace idealdim::lab {

Timing median_time(double first, const std::function<double()>& run_again, double min_seconds) {
  constexpr double longest_cold_start = 0.02;
  std::vector<double> times{first};
  const Stopwatch repeating;
  const auto enough = [&] {
    if (times.size() == 1 && min_seconds > 0 && first < longest_cold_start) return false;
    return times.size() < 3 ? first + repeating.seconds() >= 10 * min_seconds : repeating.seconds() >= min_seconds;
  };
  while (!enough()) times.push_back(run_again());
  std::ranges::sort(times);
  return {.seconds = times[(times.size() - 1) / 2], .runs = times.size()};
}

}  // namespace idealdim::lab
