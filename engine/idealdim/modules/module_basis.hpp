// The Gröbner basis of a submodule, and its minimal generators: Kreuzer's Buchberger algorithm with minimalisation.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "idealdim/modules/grading.hpp"
#include "idealdim/modules/tagged_vectors.hpp"

namespace idealdim::modules {

struct ModuleBasis {
  TaggedVectors basis;  ///< Reduced, by rising leading term.
  /// With a grading: the numbers, rising, of vectors that generate minimally. Earlier ones are preferred.
  std::vector<std::size_t> minimal_generators;
  std::vector<groebner::Step> pairs;  ///< Those that the criteria left, in the sequence of their treatment.
};

/// If there is a `grading`, the vectors must be homogeneous in it. Without one, no minimal set of pairs is sought.
ModuleBasis module_basis(const algebra::VectorSystem& system, const std::optional<Grading>& grading,
                         groebner::ModuleOrder order, bool minimal_pairs, meter::Meter& meter);

}  // namespace idealdim::modules
