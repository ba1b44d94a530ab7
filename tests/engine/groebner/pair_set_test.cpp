#include "idealdim/groebner/pair_set.hpp"

#include <gtest/gtest.h>

#include <set>

#include "support/monomials.hpp"

namespace idealdim::groebner {
namespace {

using Pairs = std::set<std::pair<ElementId, ElementId>>;

std::pair<Pairs, CriterionHits> pairs_of(const std::vector<std::vector<algebra::Exponent>>& leads) {
  algebra::MonomialTable table(3, algebra::Order::deglex());
  meter::Meter meter;
  PairSet set;
  for (const auto& exponents : leads) {
    const algebra::MonomialId lead = table.intern(test_support::monomial_of(exponents));
    set.add_element(lead, table.degree(lead), table, meter);
  }
  Pairs pairs;
  while (!set.empty()) {
    const Pair pair = set.pop(table);
    pairs.emplace(pair.first + 1, pair.second + 1);
  }
  return {pairs, set.hits()};
}

TEST(PairSet, KeepsThePairsOfKreuzersExample) {
  const auto [pairs, hits] = pairs_of({{3, 0, 2}, {3, 8, 0}, {0, 10, 2}, {2, 10, 1}});
  EXPECT_EQ(pairs, (Pairs{{1, 2}, {1, 3}, {2, 4}, {3, 4}}));
  EXPECT_EQ(hits.multiple, 2U);
}

TEST(PairSet, DropsCoprimeAndChainedPairs) {
  EXPECT_EQ(pairs_of({{2, 0, 0}, {0, 2, 1}}).second.coprime, 1U);
  const auto [pairs, hits] = pairs_of({{2, 0, 1}, {0, 2, 1}, {1, 1, 1}});
  EXPECT_EQ(pairs, (Pairs{{1, 3}, {2, 3}}));
  EXPECT_EQ(hits.chain, 1U);
}

}  // namespace
}  // namespace idealdim::groebner
