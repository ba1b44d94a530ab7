// The pairs of syzygies of one degree, which are treated only where they are needed.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "idealdim/groebner/free_module.hpp"
#include "idealdim/groebner/pair_set.hpp"

namespace idealdim::groebner {

/// Pairs of syzygies serve only to tell whether a new syzygy is redundant, and only those of its own degree bear on
/// that, in any grading in which the generators are homogeneous. Sparse generators mostly have a very fine one.
/// So the pairs wait here in classes, by their degree in a random such grading with values modulo a prime.
class PostponedPairs {
 public:
  /// `generators` has the terms of each. The module and the table must outlive this object.
  PostponedPairs(const FreeModule& module, const algebra::MonomialTable& table,
                 const std::vector<std::span<const algebra::MonomialId>>& generators, meter::Meter& meter);

  /// They must come by rising lcm, and be of one degree in the module's grading.
  void add(const Pair& pair);
  /// Takes out one from the class of `term`, if any is left: the next above it, or else the largest.
  std::optional<Pair> take_near(algebra::MonomialId term, meter::Meter& meter);
  std::vector<Pair> take_all();

 private:
  std::uint64_t class_of(algebra::MonomialId term) const;

  const FreeModule& module_;
  const algebra::MonomialTable& table_;
  std::vector<std::uint64_t> variable_degrees_;  ///< In the tagged ring.
  std::vector<std::uint64_t> component_degrees_;
  std::map<std::uint64_t, std::vector<Pair>> classes_;  ///< None is empty.
};

}  // namespace idealdim::groebner
