// Seeded random polynomials for property tests.
#pragma once

#include <cstdint>
#include <random>
#include <vector>

#include "idealdim/algebra/system.hpp"

namespace idealdim::test_support {

/// A number in [low, high], the same on every platform.
std::int64_t between(std::mt19937_64& random, std::int64_t low, std::int64_t high);

/// A sum of `terms` random terms of total degree at most `degree`, with coefficients in [-bound, bound].
algebra::Polynomial random_polynomial(std::mt19937_64& random, algebra::Ring ring, int terms, int degree,
                                      std::int64_t bound = 9);

/// A small system of any dimension. Some have shared factors, or repeated or zero members.
std::vector<algebra::Polynomial> random_system(std::mt19937_64& random, algebra::Ring ring);

}  // namespace idealdim::test_support
