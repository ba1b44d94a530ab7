// Over Q, one prime proposes the leading terms and the standard monomials, and `lifted` finds polynomials of that shape
// which are proved to lie in the ideal I. That proves the basis too. The standard monomials are independent modulo the
// prime, hence over Q, so none of their combinations is in I. Every other monomial is a multiple of a lead, so any
// element of I reduces to such a combination, and that is zero. For projective points this holds in each degree up to
// the last, where the stopping test has therefore seen the true standard monomials.
//
// A prime is unlucky if a monomial is dependent only modulo it. A replay modulo almost any other prime shows that, and
// all starts again. A prime modulo which points collide is unlucky too, but is passed over at once, since the stopping
// test would never hold. Only finitely many primes are unlucky.
#include "idealdim/points/vanishing_ideal.hpp"

namespace idealdim::vanishing {
namespace {

modular::Prime separating_prime(const PointSet& set, modular::Chance& chance, meter::Meter& meter) {
  for (;;) {
    meter.check();
    const modular::Prime prime = chance.prime();
    if (!has_image(set, prime)) continue;
    const PointSet image = distinct_points({set.ring.variables, prime}, false, set.points, meter);
    if (image.points.size() == set.points.size()) return prime;
  }
}

std::vector<Tail> tails_modulo_prime(Block& block) {
  std::vector<Tail> tails;
  for (Relation& relation : block.relations) {
    const std::vector<std::uint64_t> residues = std::move(relation.tail);
    Tail& tail = tails.emplace_back();
    tail.numerators.reserve(residues.size());
    for (const std::uint64_t residue : residues) tail.numerators.emplace_back(static_cast<std::int64_t>(residue));
  }
  return tails;
}

}  // namespace

std::vector<BasisPart> vanishing_ideal(const PointSet& set, const Conditions& conditions, algebra::Order order,
                                       const meter::Workers& workers, modular::Chance& chance, meter::Meter& meter) {
  const bool over_rationals = set.ring.characteristic == 0;
  for (;;) {
    const std::uint64_t prime = over_rationals ? separating_prime(set, chance, meter) : set.ring.characteristic;
    std::vector<Block> blocks = buchberger_moeller(set, conditions, order, prime, meter);
    std::vector<BasisPart> parts;
    for (Block& block : blocks) {
      auto tails = over_rationals ? lifted(set, conditions, block, workers, chance, meter) : tails_modulo_prime(block);
      if (!tails) break;
      BasisPart& part = parts.emplace_back(BasisPart{std::move(block.standard), {}, std::move(*tails)});
      for (Relation& relation : block.relations) part.leads.push_back(std::move(relation.lead));
    }
    if (parts.size() == blocks.size()) return parts;
  }
}

}  // namespace idealdim::vanishing
