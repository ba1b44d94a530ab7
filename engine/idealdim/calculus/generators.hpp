// The lines whose multiples span the space, found by their leading monomials.
#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "idealdim/calculus/derivation.hpp"

namespace idealdim::calculus {

/// Generators are numbered in the order of their arrival.
using GeneratorId = std::uint32_t;

struct Generator {
  MonomialId lead = Monomials::one;
  LineId line = 0;
  std::size_t terms = 0;
  bool active = true;  ///< No other active generator's lead divides that of an active one.
};

class Generators {
 public:
  Generators(const Monomials& monomials, std::size_t variables);

  GeneratorId size() const { return static_cast<GeneratorId>(all_.size()); }
  const Generator& operator[](GeneratorId id) const { return all_[id]; }
  std::vector<GeneratorId> active() const;

  GeneratorId add(LineId line, const Terms& terms);
  /// `terms` must have the same lead as before.
  void replace(GeneratorId id, LineId line, const Terms& terms);
  void retire(GeneratorId id);

  /// The active generators whose leads divide `monomial`. The list lasts until the next search.
  const std::vector<GeneratorId>& divisors(MonomialId monomial);
  /// The first of them with the fewest terms.
  std::optional<GeneratorId> shortest_divisor(MonomialId monomial);

  struct Neighbour {
    GeneratorId id;
    std::size_t shared;  ///< How many variables the two leads share.
  };
  /// The older active generators whose leads share a variable with that of `id`.
  std::vector<Neighbour> older_neighbours(GeneratorId id);

 private:
  static constexpr std::uint32_t none = ~std::uint32_t{0};
  /// Of a trie, in which the variables of each lead spell a path.
  struct Node {
    GeneratorId generator = none;
    std::vector<std::pair<Variable, std::uint32_t>> children{};
  };
  Node& node_of(MonomialId lead);
  void collect(const Node& node, MonomialId monomial);

  const Monomials& monomials_;
  std::vector<Generator> all_;
  std::vector<Node> nodes_;                           ///< First the node of each variable, and then that of 1.
  std::vector<std::vector<GeneratorId>> containing_;  ///< By variable.
  std::vector<std::uint32_t> shared_;                 ///< Zero between calls.
  std::vector<GeneratorId> found_;
};

}  // namespace idealdim::calculus
