// What `auto` is asked for, and what its strategies share.
#pragma once

#include <functional>

#include "idealdim/algebra/answer.hpp"
#include "idealdim/algebra/problem.hpp"
#include "idealdim/meter/workers.hpp"
#include "idealdim/modular/chance.hpp"

namespace idealdim::dimensions {

using algebra::Answer;
using algebra::Problem;

/// What is known of the dimension so far.
struct Bounds {
  int lower = -1;        ///< Proved.
  int upper = 0;         ///< Proved.
  int likely_upper = 0;  ///< It may rest on one random run.
};

struct AutoSettings {
  bool degree = false;  ///< The answer must have the degree.
  bool prove = false;   ///< The answer must be proved.
  meter::Workers workers{};
  modular::Chance chance{0};
  std::function<void(const Bounds&)> on_bounds{};  ///< Called whenever they narrow.
  std::function<void()> on_promise{};              ///< A strategy calls it when it sees that it is likely to win.
  bool single_run = false;                         ///< One random run will do, since the caller repeats the whole call.
  std::function<void(bool)> on_sparsity{};         ///< Exact arithmetic tells it whether its run stays sparse.
  std::function<void()> on_doubt{};                ///< A strategy calls it when it sees that it is likely to lose.

  /// The settings for a part of the work, with random choices of its own and no listeners.
  AutoSettings fork() { return {degree, prove, workers, chance.fork(), {}, {}, single_run}; }
  /// The same, for a part whose bounds are those of the whole.
  AutoSettings with_listener() { return {degree, prove, workers, chance.fork(), on_bounds, {}, single_run}; }
};

}  // namespace idealdim::dimensions
