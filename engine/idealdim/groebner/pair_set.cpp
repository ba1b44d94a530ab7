#include "idealdim/groebner/pair_set.hpp"

#include <algorithm>
#include <tuple>

#include "idealdim/groebner/free_module.hpp"

namespace idealdim::groebner {

using algebra::MonomialId;
using algebra::MonomialTable;
using algebra::Word;

void PairSet::add_generator(std::uint32_t number, MonomialId lead, std::uint64_t sugar, const MonomialTable& table) {
  enqueue({number, no_element, lead, sugar, table.mask(lead)}, table);
}

ElementId PairSet::add_settled(MonomialId lead, std::uint64_t sugar, const MonomialTable& table) {
  const auto element = static_cast<ElementId>(leads_.size());
  leads_.push_back(lead);
  sugar_excess_.push_back(sugar - table.degree(lead));
  live_.push_back(element);
  live_masks_.push_back(table.mask(lead));
  if (module_) part_of(lead, table).live.push_back(element);
  return element;
}

ElementId PairSet::add_element(MonomialId lead, std::uint64_t sugar, MonomialTable& table, meter::Meter& meter) {
  const std::vector<ElementId>& others = module_ ? part_of(lead, table).live : live_;
  form_pairs(static_cast<ElementId>(leads_.size()), lead, sugar, others, table, meter);
  if (!is_graded()) retire_multiples(lead, table);  // Else degrees never fall.
  return add_settled(lead, sugar, table);
}

void PairSet::form_pairs(ElementId element, MonomialId lead, std::uint64_t sugar, std::span<const ElementId> others,
                         MonomialTable& table, meter::Meter& meter) {
  if (is_graded()) {
    put_back_pairs_above(lead, table);
    std::vector<Pair>& later = part_of(lead, table).later;
    meter.spend(2 * later.size() + 10 * others.size());
    std::size_t none_sorted = 0;
    waiting_ -= drop_chained_pairs(later, none_sorted, lead, table);
  } else {
    meter.spend(pairs_.size() + 10 * live_.size());
    drop_chained_pairs(pairs_, sorted_, lead, table);
  }
  for (const ElementId partner : needed_partners(lead, others, table, meter)) {
    const MonomialId lcm = table.lcm(leads_[partner], lead);
    const std::uint64_t excess = std::max(sugar_excess_[partner], sugar - table.degree(lead));
    enqueue({partner, element, lcm, excess + table.degree(lcm), table.mask(lcm)}, table);
    if (module_) meter.spend(300);
  }
}

void PairSet::retire_multiples(MonomialId lead, const MonomialTable& table) {
  std::size_t kept = 0;
  const std::uint64_t mask = table.mask(lead);
  for (std::size_t i = 0; i < live_.size(); ++i) {
    if ((mask & ~live_masks_[i]) == 0 && table.divides(lead, leads_[live_[i]])) continue;
    live_[kept] = live_[i];
    live_masks_[kept++] = live_masks_[i];
  }
  live_.resize(kept);
  live_masks_.resize(kept);
  if (module_) std::erase_if(part_of(lead, table).live, [&](ElementId e) { return table.divides(lead, leads_[e]); });
}

/// Criterion B. If the new lead h divides lcm(f, g), the syzygy of (f, g) is a combination of those of (f, h) and
/// (h, g). The pair may go when both of these have a strictly smaller lcm, which rules out circular reasoning.
std::size_t PairSet::drop_chained_pairs(std::vector<Pair>& pairs, std::size_t& sorted, MonomialId lead,
                                        const MonomialTable& table) {
  const algebra::Packing& packing = table.packing();
  const Word* words = table.words(lead);
  const std::uint64_t mask = table.mask(lead);
  const auto is_chained = [&](const Pair& pair) {
    if ((mask & ~pair.mask) != 0 || pair.is_generator()) return false;
    const Word* lcm = table.words(pair.lcm);
    return packing.divides(words, lcm) && !packing.is_lcm(table.words(leads_[pair.first]), words, lcm) &&
           !packing.is_lcm(table.words(leads_[pair.second]), words, lcm);
  };
  std::size_t kept = 0;
  const std::size_t was_sorted = sorted;
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    if (!is_chained(pairs[i])) {
      pairs[kept++] = pairs[i];
    } else if (i < was_sorted) {
      --sorted;
    }
  }
  const std::size_t dropped = pairs.size() - kept;
  hits_.chain += dropped;
  pairs.resize(kept);
  return dropped;
}

/// Criteria M and F, and Buchberger's first. The new syzygies correspond to the monomials lcm(g, h) / h, and only the
/// minimal ones are needed, each once. One that comes from coprime leads needs no pair at all.
std::vector<ElementId> PairSet::needed_partners(MonomialId lead, std::span<const ElementId> others,
                                                const MonomialTable& table, meter::Meter& meter) {
  struct Candidate {
    std::uint64_t degree;
    bool shares_a_variable;
    std::uint64_t sugar_excess;
    std::uint32_t place;
  };
  const algebra::Packing& packing = table.packing();
  const std::size_t width = packing.words();
  std::vector<Word> quotients(others.size() * width);
  std::vector<Candidate> candidates(others.size());
  const std::uint64_t tag_degree = module_ ? module_->tag_degree(module_->component(table, lead)) : 0;
  std::vector<Word> single_variables(width);  // Quotients that are one variable divide most of the others.
  for (std::uint32_t i = 0; i < others.size(); ++i) {
    const MonomialId other = leads_[others[i]];
    Word* quotient = &quotients[i * width];
    const std::uint64_t degree = packing.colon(table.words(other), table.words(lead), quotient);
    candidates[i] = {degree, degree + tag_degree != table.degree(other), sugar_excess_[others[i]], i};
    if (degree != 1) continue;
    for (std::size_t w = 0; w < width; ++w) single_variables[w] |= quotient[w] * packing.largest_degree();
  }
  std::erase_if(candidates, [&](const Candidate& candidate) {
    Word shared = 0;
    for (std::size_t w = 0; w < width; ++w) shared |= quotients[candidate.place * width + w] & single_variables[w];
    return candidate.degree > 1 && shared != 0;
  });
  std::sort(candidates.begin(), candidates.end(), [](const Candidate& a, const Candidate& b) {
    return std::tie(a.degree, a.shares_a_variable, a.sugar_excess, a.place) <
           std::tie(b.degree, b.shares_a_variable, b.sugar_excess, b.place);
  });

  std::vector<const Word*> minimal;
  std::vector<ElementId> partners;
  for (const Candidate& candidate : candidates) {
    const Word* quotient = &quotients[candidate.place * width];
    meter.spend(20 + minimal.size());
    if (std::ranges::any_of(minimal, [&](const Word* other) { return packing.divides(other, quotient); })) continue;
    minimal.push_back(quotient);
    if (candidate.shares_a_variable || module_) partners.push_back(others[candidate.place]);
  }
  hits_.multiple += others.size() - minimal.size();
  hits_.coprime += minimal.size() - partners.size();
  return partners;
}

const Pair& PairSet::next(const MonomialTable& table) {
  if (pairs_.empty()) start_turn();
  if (sorted_ < pairs_.size()) {
    const bool graded = is_graded();
    const auto later = [&](const Pair& a, const Pair& b) {
      if (a.sugar != b.sugar) return a.sugar > b.sugar;
      if (a.lcm != b.lcm && !(graded && a.is_generator())) return table.less(b.lcm, a.lcm);
      return std::tie(a.second, a.first) > std::tie(b.second, b.first);
    };
    const auto boundary = pairs_.begin() + static_cast<std::ptrdiff_t>(sorted_);
    std::sort(boundary, pairs_.end(), later);
    std::inplace_merge(pairs_.begin(), boundary, pairs_.end(), later);
    sorted_ = pairs_.size();
  }
  return pairs_.back();
}

Pair PairSet::pop(const MonomialTable& table) {
  const Pair pair = next(table);
  pairs_.pop_back();
  --sorted_;
  return pair;
}

void PairSet::clear_pairs() {
  pairs_.clear();
  for (Part& part : parts_) part.later.clear();
  sorted_ = waiting_ = 0;
}

std::vector<algebra::Monomial> PairSet::live_leads(const MonomialTable& table) const {
  std::vector<algebra::Monomial> leads;
  leads.reserve(live_.size());
  for (const ElementId element : live_) leads.push_back(table.monomial(leads_[element]));
  return leads;
}

}  // namespace idealdim::groebner
