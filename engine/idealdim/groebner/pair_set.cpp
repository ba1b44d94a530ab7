#include "idealdim/groebner/pair_set.hpp"

#include <algorithm>
#include <tuple>

namespace idealdim::groebner {

using algebra::MonomialId;
using algebra::MonomialTable;
using algebra::Word;

void PairSet::add_generator(std::uint32_t number, MonomialId lead, std::uint64_t sugar, const MonomialTable& table) {
  pairs_.push_back({number, no_element, lead, sugar, table.mask(lead)});
}

ElementId PairSet::add_settled(MonomialId lead, std::uint64_t sugar, const MonomialTable& table) {
  const auto element = static_cast<ElementId>(leads_.size());
  leads_.push_back(lead);
  sugar_excess_.push_back(sugar - table.degree(lead));
  live_.push_back(element);
  live_masks_.push_back(table.mask(lead));
  return element;
}

ElementId PairSet::add_element(MonomialId lead, std::uint64_t sugar, MonomialTable& table, meter::Meter& meter) {
  meter.spend(pairs_.size() + 10 * live_.size());
  drop_chained_pairs(lead, table);
  for (const ElementId partner : needed_partners(lead, table, meter)) {
    const MonomialId lcm = table.lcm(leads_[partner], lead);
    const std::uint64_t excess = std::max(sugar_excess_[partner], sugar - table.degree(lead));
    pairs_.push_back(
        {partner, static_cast<ElementId>(leads_.size()), lcm, excess + table.degree(lcm), table.mask(lcm)});
  }
  std::size_t kept = 0;
  const std::uint64_t mask = table.mask(lead);
  for (std::size_t i = 0; i < live_.size(); ++i) {
    if ((mask & ~live_masks_[i]) == 0 && table.divides(lead, leads_[live_[i]])) continue;
    live_[kept] = live_[i];
    live_masks_[kept++] = live_masks_[i];
  }
  live_.resize(kept);
  live_masks_.resize(kept);
  return add_settled(lead, sugar, table);
}

/// Criterion B. If the new lead h divides lcm(f, g), the syzygy of (f, g) is a combination of those of (f, h) and
/// (h, g). The pair may go when both of these have a strictly smaller lcm, which rules out circular reasoning.
void PairSet::drop_chained_pairs(MonomialId lead, const MonomialTable& table) {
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
  const std::size_t was_sorted = sorted_;
  for (std::size_t i = 0; i < pairs_.size(); ++i) {
    if (!is_chained(pairs_[i])) {
      pairs_[kept++] = pairs_[i];
    } else if (i < was_sorted) {
      --sorted_;
    }
  }
  hits_.chain += pairs_.size() - kept;
  pairs_.resize(kept);
}

/// Criteria M and F, and Buchberger's first. The new syzygies correspond to the monomials lcm(g, h) / h, and only the
/// minimal ones are needed, each once. One that comes from coprime leads needs no pair at all.
std::vector<ElementId> PairSet::needed_partners(MonomialId lead, const MonomialTable& table, meter::Meter& meter) {
  struct Candidate {
    std::uint64_t degree;
    bool shares_a_variable;
    std::uint64_t sugar_excess;
    std::uint32_t place;
  };
  const algebra::Packing& packing = table.packing();
  const std::size_t width = packing.words();
  std::vector<Word> quotients(live_.size() * width);
  std::vector<Candidate> candidates(live_.size());
  std::vector<Word> single_variables(width);  // Quotients that are one variable divide most of the others.
  for (std::uint32_t i = 0; i < live_.size(); ++i) {
    const MonomialId other = leads_[live_[i]];
    Word* quotient = &quotients[i * width];
    const std::uint64_t degree = packing.colon(table.words(other), table.words(lead), quotient);
    candidates[i] = {degree, degree != table.degree(other), sugar_excess_[live_[i]], i};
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
    if (candidate.shares_a_variable) partners.push_back(live_[candidate.place]);
  }
  hits_.multiple += live_.size() - minimal.size();
  hits_.coprime += minimal.size() - partners.size();
  return partners;
}

const Pair& PairSet::next(const MonomialTable& table) {
  if (sorted_ < pairs_.size()) {
    const auto later = [&](const Pair& a, const Pair& b) {
      if (a.sugar != b.sugar) return a.sugar > b.sugar;
      if (a.lcm != b.lcm) return table.less(b.lcm, a.lcm);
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

std::vector<algebra::Monomial> PairSet::live_leads(const MonomialTable& table) const {
  std::vector<algebra::Monomial> leads;
  leads.reserve(live_.size());
  for (const ElementId element : live_) leads.push_back(table.monomial(leads_[element]));
  return leads;
}

}  // namespace idealdim::groebner
