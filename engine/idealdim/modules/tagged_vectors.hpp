// Vectors in the form in which Buchberger's algorithm takes and leaves them.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "idealdim/algebra/vector_system.hpp"
#include "idealdim/groebner/buchberger.hpp"
#include "idealdim/groebner/free_module.hpp"
#include "idealdim/meter/workers.hpp"

namespace idealdim::modules {

/// The vector as a polynomial of the tagged ring, in a builder that can take further entries.
algebra::PolynomialBuilder tagged(const algebra::Vector& vector, const groebner::FreeModule& module);

/// Polynomials of the tagged ring, none zero, as a run would leave them.
groebner::Elements packed(const std::vector<algebra::Polynomial>& vectors, const groebner::FreeModule& module,
                          meter::Meter& meter);

/// Vectors whose terms all lie in the `rank` components from `first` on.
struct TaggedVectors {
  groebner::FreeModule module;
  groebner::Elements elements;
  groebner::Component first = 0;
  groebner::Component rank = 0;
};

enum class Scaling {
  monic,
  /// Over Q, coprime integers. The first entry that is not zero starts with a positive number, over GF(p) with 1.
  first_entry
};

/// Of each vector, the entries that are not zero, with their components, rising.
using SparseTexts = std::vector<std::vector<std::pair<std::size_t, std::string>>>;

/// If the ring has one variable more than `names`, it homogenises, and is set to 1.
SparseTexts to_texts(TaggedVectors vectors, Scaling scaling, const std::vector<std::string>& names,
                     const meter::Workers& workers, meter::Meter& meter);

}  // namespace idealdim::modules
