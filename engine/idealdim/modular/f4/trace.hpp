// The record of an F4 run, with which other primes repeat only its useful rows (Traverso 1988).
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "idealdim/meter/meter.hpp"
#include "idealdim/modular/f4/matrix.hpp"

namespace idealdim::modular {

/// A replay serves this many primes at once, one in each lane.
using PrimeLanes = std::array<Prime, lanes>;
/// The coefficients of one polynomial: for each term, one residue a lane.
using LaneValues = std::vector<Residue>;

struct Replay {
  std::vector<LaneValues> polynomials;
  /// Whether a lane went as the record says. If so, it holds the image of the same computation over Q.
  std::array<bool, lanes> faithful{};
};

/// Polynomials are numbered as they come: the generators, then the results of each step.
class Trace {
 public:
  /// The columns in which new polynomials have their terms.
  struct Results {
    std::vector<Pattern> patterns;
    std::vector<MatrixRow> rows;
  };

  bool empty() const { return steps_.empty(); }
  /// Records that the rows `useful` of `matrix` span `results`.
  void add_echelon(Matrix matrix, const std::vector<std::uint32_t>& useful, Results results);
  /// Records that the rows of `matrix`, with their tails reduced, are `results`. This is the last step.
  void add_reduced_tails(Matrix matrix, Results results);

  /// The results of the last step.
  Replay replay(std::vector<LaneValues> generators, const PrimeLanes& primes, meter::Meter& meter) const;

 private:
  struct Step {
    Matrix matrix;
    bool tails_only = false;
    Results results;
  };
  void add(Matrix matrix, bool tails_only, Results results);

  std::vector<Step> steps_;
};

}  // namespace idealdim::modular
