// Which basis element reduces a monomial.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "idealdim/algebra/monomials/index.hpp"
#include "idealdim/groebner/pair_set.hpp"

namespace idealdim::groebner {

/// Prefers an element that does not raise the sugar, and among those the lightest. Retired elements stay on offer.
/// The run then keeps close to a homogenised one, whose coefficients are bounded by minors of Macaulay matrices;
/// reducing by the newest elements alone lets the coefficients double at each step of a chain of degree falls.
class ReducerChoice {
 public:
  /// Offers the next element. Its sugar is `sugar_excess` above the degree of its lead; `weight` counts its words.
  /// In a module, only the elements of a monomial's own `component` are searched.
  void add(algebra::MonomialId lead, std::uint64_t sugar_excess, std::uint64_t weight,
           const algebra::MonomialTable& table, std::size_t component = 0) {
    if (component >= parts_.size()) parts_.resize(component + 1);
    parts_[component].leads.add(lead, table);
    parts_[component].elements.push_back(static_cast<ElementId>(offers_.size()));
    offers_.push_back({sugar_excess, weight});
  }
  void set_weight(ElementId element, std::uint64_t weight) { offers_[element].weight = weight; }
  std::uint64_t sugar_excess(ElementId element) const { return offers_[element].sugar_excess; }

  /// The best reducer of `monomial` in a polynomial whose sugar is `slack` above its degree, or `no_element`.
  /// The monomial is one of `table`, and the leads are those of `home`, which has the same packing.
  ElementId choose(algebra::MonomialId monomial, std::uint64_t slack, const algebra::MonomialTable& table,
                   const algebra::MonomialTable& home, std::size_t component = 0) {
    if (component >= parts_.size()) return no_element;
    Part& part = parts_[component];
    if (monomial >= known_.size()) known_.resize(table.size());
    Known& known = known_[monomial];
    if (known.best != no_element && known.slack != slack) known = {};
    known.slack = slack;
    const auto cost = [&](ElementId e) {
      return std::pair(std::max(offers_[e].sugar_excess, slack), offers_[e].weight);
    };
    if (known.seen == part.elements.size()) return known.best;
    part.leads.find_divisor(table.words(monomial), home, known.seen, {}, [&](std::size_t place) {
      work_ += 5;
      const ElementId e = part.elements[place];
      if (known.best == no_element || cost(e) < cost(known.best)) known.best = e;
      return false;
    });
    known.seen = static_cast<ElementId>(part.elements.size());
    work_ += part.leads.take_work();
    return known.best;
  }
  /// The work of the choices since the last call, in the meter's units.
  std::uint64_t take_work() { return std::exchange(work_, 0); }
  /// To be called when the monomials that `choose` is asked about get new numbers.
  void forget_choices() { known_.clear(); }

 private:
  struct Offer {
    std::uint64_t sugar_excess;
    std::uint64_t weight;
  };
  /// The choice for one monomial among the first `seen` elements of its component.
  struct Known {
    ElementId best = no_element;
    ElementId seen = 0;
    std::uint64_t slack = 0;
  };
  struct Part {
    algebra::MonomialIndex leads;
    std::vector<ElementId> elements;
  };

  std::vector<Part> parts_;
  std::vector<Offer> offers_;
  std::vector<Known> known_;
  std::uint64_t work_ = 0;
};

}  // namespace idealdim::groebner
