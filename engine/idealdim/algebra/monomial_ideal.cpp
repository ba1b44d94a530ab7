// A pivot p splits the ideal I into I + p and I : p. The dimension of I is the larger of theirs, and its degree is the
// sum of the degrees of those that attain it. Branches that cannot attain it are cut off.
#include "idealdim/algebra/monomial_ideal.hpp"

#include <algorithm>
#include <optional>

#include "idealdim/algebra/monomial_generators.hpp"

namespace idealdim::algebra {
namespace {

struct Cover {
  std::vector<Variable> variables;  ///< As few as possible that meet every generator: as many as the codimension.
  Integer degree = 1;

  int size() const { return static_cast<int>(variables.size()); }
};

/// A lower bound for the codimension. The generators are parted into groups greedily: k variables of which any two
/// make up a generator need k-1 in the cover, and any other generator that avoids the earlier groups needs one.
int codimension_bound(const Generators& generators) {
  std::vector<std::pair<Variable, Variable>> edges;
  Variable count = 0;
  for (const Monomial& generator : generators) {
    count = std::max(count, generator.back().variable + 1);
    if (generator.size() == 2) edges.emplace_back(generator[0].variable, generator[1].variable);
  }
  std::sort(edges.begin(), edges.end());
  std::vector<bool> used(count);
  int bound = 0;
  const auto take_if_free = [&](const Monomial& generator) {
    if (std::ranges::any_of(generator, [&](Power power) { return used[power.variable]; })) return;
    for (const Power power : generator) used[power.variable] = true;
    ++bound;
  };
  for (const Monomial& generator : generators) {
    if (generator.size() == 1) take_if_free(generator);
  }
  std::vector<Variable> clique;
  for (const auto& [first, second] : edges) {
    if (clique.empty() || clique[0] != first) {
      if (used[first]) continue;
      clique.assign(1, first);
    }
    const auto adjacent = [&, v = second](Variable u) { return std::ranges::binary_search(edges, std::pair(u, v)); };
    if (used[second] || !std::all_of(clique.begin() + 1, clique.end(), adjacent)) continue;
    clique.push_back(second);
    used[first] = used[second] = true;
    ++bound;
  }
  for (const Monomial& generator : generators) {
    if (generator.size() > 2) take_if_free(generator);
  }
  return bound;
}

class CoverSearch {
 public:
  CoverSearch(bool with_degree, meter::Meter& meter) : with_degree_(with_degree), meter_(meter) {}

  /// A least cover, or nothing if it has more than `most` variables.
  std::optional<Cover> cover(Generators generators, int most) {
    meter_.spend(200 * generators.size());
    std::vector<Generators> parts = disjoint_parts(std::move(generators));
    std::vector<int> bounds;
    int slack = most;
    for (const Generators& part : parts) {
      bounds.push_back(part.size() == 1 ? 1 : codimension_bound(part));
      slack -= bounds.back();
    }
    if (slack < 0) return std::nullopt;

    Cover whole;
    for (std::size_t i = 0; i < parts.size(); ++i) {
      const std::optional<Cover> part = cover_connected(parts[i], bounds[i], bounds[i] + slack);
      if (!part) return std::nullopt;
      slack -= part->size() - bounds[i];
      whole.variables.insert(whole.variables.end(), part->variables.begin(), part->variables.end());
      if (with_degree_) whole.degree *= part->degree;
    }
    return whole;
  }

 private:
  std::optional<Cover> cover_connected(const Generators& generators, int least, int most) {
    if (generators.size() == 1) {
      return Cover{{generators[0][0].variable}, Integer::from_unsigned(total_degree(generators[0]))};
    }
    if (!with_degree_) {
      if (const auto forced = forced_variable(generators)) return cover(plus(generators, {*forced, 1}), most);
    }
    const Power pivot = choose_pivot(generators);
    std::optional<Cover> first = cover(plus(generators, pivot), most);
    if (first) most = first->size() - (with_degree_ ? 0 : 1);
    if (most < least) return first;
    std::optional<Cover> second = cover(colon(generators, pivot, meter_), most);
    if (first && second && first->size() == second->size()) second->degree += first->degree;
    return second ? second : first;
  }

  /// If u occurs only in the generator u*v, some least cover has v.
  static std::optional<Variable> forced_variable(const Generators& generators) {
    std::vector<std::uint32_t> uses;
    for (const Monomial& generator : generators) {
      uses.resize(std::max<std::size_t>(uses.size(), generator.back().variable + 1));
      for (const Power power : generator) ++uses[power.variable];
    }
    for (const Monomial& generator : generators) {
      if (generator.size() != 2) continue;
      if (uses[generator[0].variable] == 1) return generator[1].variable;
      if (uses[generator[1].variable] == 1) return generator[0].variable;
    }
    return std::nullopt;
  }

  bool with_degree_;
  meter::Meter& meter_;
};

}  // namespace

MonomialIdealSize monomial_dimension(const std::vector<Monomial>& generators, Variable variables, meter::Meter& meter) {
  if (std::ranges::any_of(generators, &Monomial::empty)) return {};
  std::vector<Monomial> radical = generators;
  for (Monomial& generator : radical) {
    for (Power& power : generator) power.exponent = 1;
  }
  CoverSearch search(false, meter);
  const Cover cover = search.cover(minimal_generators(std::move(radical), meter), static_cast<int>(variables)).value();

  MonomialIdealSize size{.dimension = static_cast<int>(variables) - cover.size()};
  std::vector<bool> covered(variables);
  for (const Variable v : cover.variables) covered[v] = true;
  for (Variable v = 0; v < variables; ++v) {
    if (!covered[v]) size.independent.push_back(v);
  }
  return size;
}

MonomialIdealSize monomial_dimension_and_degree(const std::vector<Monomial>& generators, Variable variables,
                                                meter::Meter& meter) {
  MonomialIdealSize size = monomial_dimension(generators, variables, meter);
  if (size.dimension < 0) return size;
  CoverSearch search(true, meter);
  const int codimension = static_cast<int>(variables) - size.dimension;
  size.degree = search.cover(minimal_generators(generators, meter), codimension).value().degree;
  return size;
}

}  // namespace idealdim::algebra
