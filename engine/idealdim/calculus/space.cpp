#include "idealdim/calculus/space.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <string>
#include <utility>

namespace idealdim::calculus {
namespace {

constexpr std::size_t never = std::numeric_limits<std::size_t>::max();
/// More rows share more pivots, but a fall in degree is then put to use later.
constexpr std::size_t rows_per_matrix = 256;
/// Tails are reduced again once more than one generator in this many is new.
constexpr std::size_t stale = 4;

}  // namespace

Space::Space(const Axioms& axioms, bool records, meter::Meter& meter)
    : axioms_(axioms),
      meter_(meter),
      derivation_(axioms.ring(), records),
      generators_(derivation_.monomials, axioms.ring().variables),
      matrix_(derivation_, generators_, meter),
      unused_axioms_(axioms.size()),
      next_pair_degree_(never) {
  std::iota(unused_axioms_.rbegin(), unused_axioms_.rend(), 0);
  std::ranges::stable_sort(unused_axioms_, std::greater(), [&](std::size_t axiom) { return axioms.degree(axiom); });
}

/// Low degrees come first, so that a fall in degree is followed up at once.
bool Space::later(const Task& a, const Task& b) const {
  if (a.degree != b.degree) return a.degree > b.degree;
  if (a.kind != b.kind) return a.kind > b.kind;
  if (a.lead != b.lead) return derivation_.monomials.greater(a.lead, b.lead);
  return std::pair(a.source, a.variable) > std::pair(b.source, b.variable);
}

void Space::schedule(Task task) {
  meter_.spend(50);
  tasks_.push_back(task);
  std::ranges::push_heap(tasks_, [&](const Task& a, const Task& b) { return later(a, b); });
}

void Space::schedule_line(LineId line) {
  const MonomialId lead = derivation_.terms(line).places.front();
  schedule({static_cast<std::uint32_t>(derivation_.monomials.degree(lead)), Task::Kind::line, lead, line});
}

void Space::schedule_pairs(GeneratorId id, std::size_t least) {
  Monomials& monomials = derivation_.monomials;
  const Generator generator = generators_[id];
  const std::size_t own = monomials.degree(generator.lead);
  const auto is_due = [&](std::size_t degree) {
    if (degree > degree_) next_pair_degree_ = std::min(next_pair_degree_, degree);
    return least <= degree && degree <= degree_;
  };
  if (generator.terms > 1 && is_due(own + 1)) {
    const std::vector<MonomialId>& terms = derivation_.terms(generator.line).places;
    for (const Variable variable : monomials.variables(generator.lead)) {
      if (std::ranges::all_of(terms, [&](MonomialId term) { return monomials.contains(term, variable); })) continue;
      schedule({static_cast<std::uint32_t>(own + 1), Task::Kind::square, generator.lead, id, variable});
    }
  }
  const std::vector<Generators::Neighbour> neighbours = generators_.older_neighbours(id);
  meter_.spend(100 + 10 * neighbours.size());
  for (const auto& [other_id, shared] : neighbours) {
    const Generator& other = generators_[other_id];
    if (shared == own) {
      generators_.retire(other_id);
      schedule_line(other.line);
      continue;
    }
    const std::size_t degree = own + monomials.degree(other.lead) - shared;
    if ((generator.terms == 1 && other.terms == 1) || !is_due(degree)) continue;
    const MonomialId lcm = monomials.product(generator.lead, other.lead);
    if (lcm >= lcms_.size()) lcms_.resize(2 * monomials.size());
    if (!std::exchange(lcms_[lcm].waiting, true)) schedule({static_cast<std::uint32_t>(degree), Task::Kind::lcm, lcm});
  }
}

void Space::add_rows_of_lcm(MonomialId lcm, std::vector<Multiple>& rows) {
  Monomials& monomials = derivation_.monomials;
  const GeneratorId treated = std::exchange(lcms_[lcm], {generators_.size(), false}).treated_before;
  std::vector<GeneratorId> rest = generators_.divisors(lcm);
  meter_.spend(200 + 5 * rest.size() * rest.size());
  const auto linked = [&](GeneratorId i, GeneratorId j) {
    const Generator& a = generators_[i];
    const Generator& b = generators_[j];
    return !monomials.is_product(a.lead, b.lead, lcm) || (i < treated && j < treated) ||
           (a.terms == 1 && b.terms == 1) || monomials.coprime(a.lead, b.lead);
  };
  // Each class is led by its shortest member. The first leader is the one that the matrix takes as the pivot.
  for (auto open = rest.begin(); open != rest.end();) {
    std::iter_swap(open,
                   std::ranges::min_element(open, rest.end(), {}, [&](auto id) { return generators_[id].terms; }));
    const Generator& leader = generators_[*open];
    if (open != rest.begin()) rows.push_back({monomials.quotient(lcm, leader.lead), leader.line});
    for (auto member = open++; member != open; ++member) {
      open = std::partition(open, rest.end(), [&](GeneratorId id) { return linked(*member, id); });
    }
  }
}

std::vector<Multiple> Space::next_rows() {
  std::vector<Multiple> rows;
  const std::size_t degree = tasks_.front().degree;
  while (!tasks_.empty() && tasks_.front().degree == degree && rows.size() < rows_per_matrix) {
    std::ranges::pop_heap(tasks_, [&](const Task& a, const Task& b) { return later(a, b); });
    const Task task = tasks_.back();
    tasks_.pop_back();
    meter_.spend(100);
    if (task.kind == Task::Kind::lcm) {
      add_rows_of_lcm(task.lead, rows);
    } else if (task.kind == Task::Kind::line) {
      rows.push_back({Monomials::one, task.source});
    } else if (generators_[task.source].active) {
      rows.push_back({derivation_.monomials.of(task.variable), generators_[task.source].line});
    }
  }
  return rows;
}

void Space::add_generator(LineId line) {
  const Terms& terms = derivation_.terms(line);
  const std::size_t degree = derivation_.monomials.degree(terms.places.front());
  if (degree == 0) {
    has_one_ = true;
    tasks_.clear();
    for (const GeneratorId id : generators_.active()) generators_.retire(id);
  }
  const GeneratorId id = generators_.add(line, terms);
  if (degree < degree_) {
    schedule_pairs(id, 0);
  } else {
    next_pair_degree_ = degree_ + 1;
  }
}

void Space::reduce_tails() {
  std::vector<GeneratorId> ids = generators_.active();
  if (stale * (generators_.size() - tails_reduced_at_) <= ids.size()) return;
  tails_reduced_at_ = generators_.size();
  std::erase_if(ids, [&](GeneratorId id) { return generators_[id].terms == 1; });
  std::vector<Multiple> rows;
  for (const GeneratorId id : ids) rows.push_back({Monomials::one, generators_[id].line});
  std::vector<Line> lines = matrix_.with_reduced_tails(rows);
  for (std::size_t i = 0; i < ids.size(); ++i) {
    if (lines[i].terms.places == derivation_.terms(rows[i].line).places) continue;
    const LineId line = derivation_.add(std::move(lines[i]));
    generators_.replace(ids[i], line, derivation_.terms(line));
    derivation_.release(rows[i].line);
  }
}

bool Space::grow(std::size_t degree, const std::function<bool()>& stop) {
  const std::size_t before = std::exchange(degree_, degree);
  if (has_one_) return true;
  next_pair_degree_ = never;
  for (const GeneratorId id : generators_.active()) schedule_pairs(id, before + 1);
  for (; !unused_axioms_.empty() && axioms_.degree(unused_axioms_.back()) <= degree; unused_axioms_.pop_back()) {
    const algebra::Polynomial axiom = multilinear(axioms_.polynomial(unused_axioms_.back(), meter_), derivation_.ring);
    meter_.spend(100 + 200 * axiom.size());
    if (!axiom.is_zero()) schedule_line(derivation_.add(axiom, unused_axioms_.back()));
  }
  while (!tasks_.empty()) {
    if (stop()) return false;
    if (meter_.has_listener()) {
      meter_.report("degree " + std::to_string(degree) + ": " + std::to_string(generators_.size()) + " generators, " +
                    std::to_string(tasks_.size()) + " tasks left");
    }
    reduce_tails();
    // By falling lead, so that none is added after a divisor of its own.
    for (const LineId line : matrix_.echelon(next_rows())) add_generator(line);
  }
  return true;
}

std::optional<std::size_t> Space::next_degree() const {
  const std::size_t next =
      std::min(next_pair_degree_, unused_axioms_.empty() ? never : axioms_.degree(unused_axioms_.back()));
  return has_one_ || next == never ? std::nullopt : std::optional(next);
}

std::optional<Line> Space::derive(const algebra::Polynomial& goal) {
  const LineId scaled = derivation_.add(goal, std::nullopt);
  std::optional<std::vector<Step>> steps = matrix_.representation(scaled);
  if (!steps) return std::nullopt;
  for (Step& step : *steps) step.coefficient /= derivation_.lines[scaled].scale;
  return Line{.steps = std::move(*steps)};
}

std::vector<std::vector<Variable>> Space::leads() const {
  std::vector<std::vector<Variable>> sets;
  for (const GeneratorId id : generators_.active())
    sets.push_back(derivation_.monomials.variables(generators_[id].lead));
  return sets;
}

std::vector<Terms> Space::basis(std::size_t degree) {
  Monomials& monomials = derivation_.monomials;
  std::vector<MonomialId> all_leads;
  std::vector<bool> listed;
  const auto list = [&](MonomialId lead) {
    meter_.spend(20);
    if (lead >= listed.size()) listed.resize(2 * monomials.size());
    if (!listed[lead]) all_leads.push_back(lead);
    listed[lead] = true;
  };
  for (const GeneratorId id : generators_.active()) list(generators_[id].lead);
  for (std::size_t i = 0; i < all_leads.size(); ++i) {
    if (monomials.degree(all_leads[i]) >= degree) continue;
    for (Variable v = 0; v < derivation_.ring.variables; ++v) list(monomials.product(all_leads[i], monomials.of(v)));
  }
  std::ranges::sort(all_leads, [&](MonomialId a, MonomialId b) { return monomials.greater(b, a); });

  std::vector<Terms> members(all_leads.size());
  std::vector<std::size_t> places;
  std::vector<Multiple> rows;
  for (std::size_t i = 0; i < all_leads.size(); ++i) {
    meter_.spend(200);
    const Generator& generator = generators_[*generators_.shortest_divisor(all_leads[i])];
    if (generator.terms == 1) {
      members[i] = {{all_leads[i]}, {1}};
    } else {
      places.push_back(i);
      rows.push_back({monomials.quotient(all_leads[i], generator.lead), generator.line});
    }
  }
  std::vector<Line> lines = matrix_.with_reduced_tails(rows);
  for (std::size_t i = 0; i < lines.size(); ++i) members[places[i]] = std::move(lines[i].terms);
  return members;
}

}  // namespace idealdim::calculus
