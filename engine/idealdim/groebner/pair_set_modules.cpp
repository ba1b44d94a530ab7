// What the pair set does for modules alone: the turns of a graded run, and the minimal set of pairs.
#include <algorithm>
#include <numeric>
#include <utility>

#include "idealdim/groebner/free_module.hpp"
#include "idealdim/groebner/pair_set.hpp"

namespace idealdim::groebner {

using algebra::MonomialId;
using algebra::MonomialTable;

PairSet::PairSet(std::shared_ptr<const FreeModule> module, PairRules rules)
    : module_(std::move(module)),
      rules_(rules),
      is_graded_(module_ && module_->is_graded()),
      parts_(module_ ? module_->components() : 1) {}

PairSet::Part& PairSet::part_of(MonomialId term, const MonomialTable& table) {
  return parts_[module_ ? module_->component(table, term) : 0];
}

void PairSet::pair_up(ElementId element, MonomialTable& table, meter::Meter& meter) {
  const MonomialId lead = leads_[element];
  const Part& part = part_of(lead, table);
  const auto place = static_cast<std::size_t>(std::ranges::lower_bound(part.elements, element) - part.elements.begin());
  others_.assign(part.live.size(), 0);
  std::copy_n(part.live.begin(), place / 64 + 1, others_.begin());
  others_[place / 64] &= algebra::MonomialIndex::bit(place) - 1;
  form_pairs(element, lead, table.degree(lead), table, meter);
}

void PairSet::schedule(Pair pair, const MonomialTable& table) {
  const Stage of_pair = module_->is_cofactor(table, pair.lcm) ? syzygy_pairs : other_pairs;
  pair.sugar = stages * module_->weight(table, pair.lcm) + of_pair + (pair.is_generator() ? 1 : 0);
  part_of(pair.lcm, table).later.push_back(pair);
  ++waiting_;
}

void PairSet::start_turn() {
  std::uint64_t turn = ~std::uint64_t{0};
  for (const Part& part : parts_) {
    for (const Pair& pair : part.later) turn = std::min(turn, pair.sugar);
  }
  for (Part& part : parts_) {
    const auto is_due = [&](const Pair& pair) { return pair.sugar == turn; };
    std::ranges::copy_if(part.later, std::back_inserter(pairs_), is_due);
    waiting_ -= std::erase_if(part.later, is_due);
  }
}

/// A look at the next pair may have begun a later degree. Pairs of the lead's own degree stay: it divides no lcm there.
void PairSet::put_back_pairs_above(MonomialId lead, const MonomialTable& table) {
  if (pairs_.empty() || pairs_.front().sugar / stages == module_->weight(table, lead)) return;
  for (const Pair& pair : std::exchange(pairs_, {})) schedule(pair, table);
}

/// Join two of the leads that divide m when their lcm is less than m. The syzygies of multidegree m, modulo multiples
/// of lower ones, are then spanned by the differences of the classes, so a minimal system has a pair for each edge of
/// a spanning tree on the classes. The pairs that are left generate, and hence hold such a tree. No later lead can
/// divide m, as it would have the degree of m and be reducible. (Kreuzer's MinPairs has this aim, but can miss it.)
std::vector<Pair> PairSet::pop_minimal(const MonomialTable& table, meter::Meter& meter) {
  std::vector<Pair> group{pop(table)};
  const MonomialId lcm = group[0].lcm;
  while (!pairs_.empty() && pairs_.front().lcm == lcm) group.push_back(pop(table));
  std::stable_partition(group.begin(), group.end(), [&](const Pair& pair) { return is_skipped(pair, table); });

  std::vector<ElementId> divisors;
  Part& part = part_of(lcm, table);
  part.leads.find_divisor(table.words(lcm), table, 0, part.live, [&](std::size_t place) {
    divisors.push_back(part.elements[place]);
    return false;
  });
  meter.spend(300 + part.leads.take_work());
  std::vector<std::size_t> parent(divisors.size());
  std::iota(parent.begin(), parent.end(), 0);
  std::size_t classes = divisors.size();
  const auto root = [&](std::size_t i) {
    while (parent[i] != i) i = parent[i] = parent[parent[i]];
    return i;
  };
  const auto join = [&](std::size_t i, std::size_t j) {
    if (root(i) == root(j)) return false;
    parent[root(i)] = root(j);
    --classes;
    return true;
  };
  const auto words = [&](std::size_t i) { return table.words(leads_[divisors[i]]); };
  for (std::size_t i = 1; i < divisors.size() && classes > 1; ++i) {
    meter.spend(5 * i);
    for (std::size_t j = 0; j < i; ++j) {
      if (!table.packing().is_lcm(words(i), words(j), table.words(lcm))) join(i, j);
    }
  }
  const auto place = [&](ElementId element) {
    return static_cast<std::size_t>(std::ranges::lower_bound(divisors, element) - divisors.begin());
  };
  std::vector<Pair> needed;
  for (const Pair& pair : group) {
    if (join(place(pair.first), place(pair.second))) needed.push_back(pair);
  }
  return needed;
}

bool PairSet::is_coprime(const Pair& pair, const MonomialTable& table) const {
  return table.degree(pair.lcm) + module_->tag_degree(module_->component(table, pair.lcm)) ==
         table.degree(leads_[pair.first]) + table.degree(leads_[pair.second]);
}

bool PairSet::is_skipped(const Pair& pair, const MonomialTable& table) const {
  return rules_.skip_coprime && !pair.is_generator() && !module_->is_cofactor(table, pair.lcm) &&
         is_coprime(pair, table);
}

bool PairSet::has_all_syzygies(const MonomialTable& table) const {
  const auto is_idle = [&](const Pair& pair) {
    return !pair.is_generator() && (module_->is_cofactor(table, pair.lcm) || is_skipped(pair, table));
  };
  return std::ranges::all_of(pairs_, is_idle) &&
         std::ranges::all_of(parts_, [&](const Part& part) { return std::ranges::all_of(part.later, is_idle); });
}

}  // namespace idealdim::groebner
