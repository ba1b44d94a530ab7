#include <gtest/gtest.h>

#include "idealdim/algebra/monomials/generators.hpp"
#include "idealdim/algebra/monomials/index.hpp"
#include "support/monomials.hpp"

namespace idealdim::algebra {
namespace {

using PlaceList = std::vector<std::size_t>;

PlaceList listed(const MonomialIndex::Places& places) {
  PlaceList list;
  for_each_place(places, [&](std::size_t place) { list.push_back(place); });
  return list;
}

TEST(MonomialIndex, AgreesWithAScan) {
  std::mt19937_64 random(1);
  for (int trial = 0; trial < 48; ++trial) {
    const Variable variables = std::array<Variable, 4>{1, 3, 14, 200}[trial % 4];
    const Exponent most = std::array<Exponent, 3>{3, 150, 100'000}[trial % 3];
    MonomialTable table(variables, trial % 5 == 0 ? Order::lex() : Order::grevlex());
    std::vector<MonomialId> ids(trial < 12 ? trial : random() % 700);
    MonomialIndex index;
    for (MonomialId& id : ids) {
      id = table.intern(test_support::sparse_monomial(random, variables, random() % 100 == 0 ? 0 : 3, most));
      index.add(id, table);
    }
    if (trial >= 24) index = MonomialIndex(ids, table);
    for (int query = 0; query < 20; ++query) {
      MonomialId wanted = table.intern(test_support::sparse_monomial(random, variables, 2, most));
      if (!ids.empty() && query % 2 == 0) wanted = ids[random() % ids.size()];
      if (!ids.empty() && query % 3 == 0) wanted = table.lcm(wanted, ids[random() % ids.size()]);
      const Monomial monomial = table.monomial(wanted);
      const std::size_t first = random() % (1 + ids.size()) * (query % 2);
      MonomialIndex::Places among(index.set_words());
      PlaceList divisors;
      PlaceList no_multiples;
      PlaceList sharing;
      for (std::size_t place = 0; place < ids.size(); ++place) {
        if (random() % 4 == 0) continue;
        among[place / 64] |= MonomialIndex::bit(place);
        const Monomial other = table.monomial(ids[place]);
        if (place >= first && divides(other, monomial)) divisors.push_back(place);
        if (!divides(monomial, other)) no_multiples.push_back(place);
        if (std::ranges::any_of(other, [&](Power p) { return exponent_of(monomial, p.variable) != 0; })) {
          sharing.push_back(place);
        }
      }
      PlaceList found;
      index.find_divisor(table.words(wanted), table, first, among, [&](std::size_t place) {
        found.push_back(place);
        return false;
      });
      ASSERT_EQ(found, divisors) << trial;
      MonomialIndex::Places rest = among;
      index.remove_multiples(table.words(wanted), table, rest);
      ASSERT_EQ(listed(rest), no_multiples) << trial;
      index.remove_coprime(table.words(wanted), table, among);
      ASSERT_EQ(listed(among), sharing) << trial;
    }
  }
}

}  // namespace
}  // namespace idealdim::algebra
