// Wall time, for work that may take anything from microseconds to minutes.
#pragma once

#include <chrono>
#include <cstddef>
#include <functional>

namespace idealdim::lab {

class Stopwatch {
 public:
  double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
};

struct Timing {
  double seconds = 0;
  std::size_t runs = 0;
};

/// The median time of work whose first run took `first` seconds. `run_again` does it once more and returns the time,
/// set-up excluded. Runs go on for `min_seconds`. There are three at least, unless they pass ten times `min_seconds`,
/// because a new process spends much of its first run on page faults. For that reason a first run under 20 ms is never
/// the only one, unless `min_seconds` is 0. Of two runs, the quicker counts.
Timing median_time(double first, const std::function<double()>& run_again, double min_seconds);

}  // namespace idealdim::lab
