#include "idealdim/calculus/generators.hpp"

#include <algorithm>
#include <utility>

namespace idealdim::calculus {

Generators::Generators(const Monomials& monomials, std::size_t variables)
    : monomials_(monomials), nodes_(variables + 1), containing_(variables) {}

std::vector<GeneratorId> Generators::active() const {
  std::vector<GeneratorId> ids;
  for (GeneratorId id = 0; id < size(); ++id) {
    if (all_[id].active) ids.push_back(id);
  }
  return ids;
}

Generators::Node& Generators::node_of(MonomialId lead) {
  const std::vector<Variable> path = monomials_.variables(lead);
  std::size_t at = path.empty() ? containing_.size() : path.front();
  for (std::size_t depth = 1; depth < path.size(); ++depth) {
    auto& children = nodes_[at].children;
    const auto child = std::ranges::find(children, path[depth], &std::pair<Variable, std::uint32_t>::first);
    if (child != children.end()) {
      at = child->second;
    } else {
      at = nodes_.size();
      children.emplace_back(path[depth], static_cast<std::uint32_t>(at));
      nodes_.emplace_back();
    }
  }
  return nodes_[at];
}

GeneratorId Generators::add(LineId line, const Terms& terms) {
  const GeneratorId id = size();
  const MonomialId lead = terms.places.front();
  all_.push_back({lead, line, terms.size()});
  shared_.push_back(0);
  node_of(lead).generator = id;
  for (const Variable variable : monomials_.variables(lead)) containing_[variable].push_back(id);
  return id;
}

void Generators::replace(GeneratorId id, LineId line, const Terms& terms) {
  all_[id].line = line;
  all_[id].terms = terms.size();
}

void Generators::retire(GeneratorId id) {
  all_[id].active = false;
  node_of(all_[id].lead).generator = none;
}

void Generators::collect(const Node& node, MonomialId monomial) {
  if (node.generator != none) found_.push_back(node.generator);
  for (const auto& [variable, child] : node.children) {
    if (monomials_.contains(monomial, variable)) collect(nodes_[child], monomial);
  }
}

const std::vector<GeneratorId>& Generators::divisors(MonomialId monomial) {
  found_.clear();
  collect(nodes_[containing_.size()], monomial);
  for (const Variable variable : monomials_.variables(monomial)) collect(nodes_[variable], monomial);
  return found_;
}

std::optional<GeneratorId> Generators::shortest_divisor(MonomialId monomial) {
  if (divisors(monomial).empty()) return std::nullopt;
  return std::ranges::min(found_, {}, [&](GeneratorId id) { return all_[id].terms; });
}

std::vector<Generators::Neighbour> Generators::older_neighbours(GeneratorId id) {
  std::vector<Neighbour> neighbours;
  for (const Variable variable : monomials_.variables(all_[id].lead)) {
    for (const GeneratorId other : containing_[variable]) {
      if (other >= id) break;
      if (all_[other].active && shared_[other]++ == 0) neighbours.push_back({other, 0});
    }
  }
  for (Neighbour& each : neighbours) each.shared = std::exchange(shared_[each.id], 0);
  return neighbours;
}

}  // namespace idealdim::calculus
