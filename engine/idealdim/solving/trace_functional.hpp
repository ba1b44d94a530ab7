// The functional that maps an element a of a residue class ring to the trace of the multiplication by a. That is the
// sum of the m(P) a(P) over the zeros (Stickelberger).
#pragma once

#include <vector>

#include "idealdim/solving/staircase.hpp"

namespace idealdim::solving {

/// The trace is the sum of the b b* over the standard monomials b, where b* takes the coefficient of b. Horner's rule
/// along their tree gives that with D multiplications, and with no multiplication table.
///
/// This is the sum of the (b / root) b* over the subtree of `root`. The line of first children is a loop, since it can
/// be D long. Every other child brings a new variable, so the recursion is at most log2(D) deep.
/// `Space` has a type `Vector` of functionals, and `zero`, `add`, `add_dual` for b*, and `times` for a variable.
template <class Space>
typename Space::Vector trace_functional(Space& space, const Staircase& staircase, Slot root = 0) {
  std::vector<Staircase::Child> line{{0, root}};
  while (!staircase.children(line.back().slot).empty()) line.push_back(staircase.children(line.back().slot)[0]);
  typename Space::Vector sum = space.zero();
  for (;; line.pop_back()) {
    const auto& branches = staircase.children(line.back().slot);
    for (std::size_t i = 1; i < branches.size(); ++i) {
      space.add(sum, space.times(trace_functional(space, staircase, branches[i].slot), branches[i].variable));
    }
    space.add_dual(sum, line.back().slot);
    if (line.size() == 1) return sum;
    sum = space.times(sum, line.back().variable);
  }
}

}  // namespace idealdim::solving
