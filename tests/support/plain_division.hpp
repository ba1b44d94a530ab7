// Division and Buchberger's criterion as the textbook has them, sharing no code with the engine's reductions.
#pragma once

#include <vector>

#include "idealdim/algebra/system.hpp"

namespace idealdim::test_support {

/// The remainder of `dividend` by monic `divisors`.
algebra::Polynomial plain_remainder(algebra::Polynomial dividend, const std::vector<algebra::Polynomial>& divisors,
                                    algebra::Ring ring, algebra::Order order);

/// Whether `basis` is monic and reduced, and all its S-polynomials, with no pair left out, reduce to zero.
bool is_reduced_basis(const std::vector<algebra::Polynomial>& basis, algebra::Ring ring, algebra::Order order);

}  // namespace idealdim::test_support
