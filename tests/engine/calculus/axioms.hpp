// Axioms for the tests of the polynomial calculus, as the text of a file.
#pragma once

#include <array>
#include <random>
#include <string>

#include "idealdim/idealdim.hpp"
#include "support/random_systems.hpp"

namespace idealdim::test_support {

inline constexpr const char* chain = "x1-1, x1*x2-x1, x2*x3-x2, x3";

/// An odd sum of even weights. Over Q its rows swell to thousands of bits.
inline constexpr const char* subset_sum =
    "1958000000014*x1+1768*x2+194200000006*x3+1740*x4+11600000000002*x5+188*x6 = 1001";

/// A field for each kind of row: integers, bits, delayed residues up to their largest prime, and whole words.
inline constexpr std::array<std::uint64_t, 6> fields{0, 2, 3, 65521, 65537, 9223372036854775783};

inline std::string pigeonhole(int pigeons, int holes) {
  const auto x = [](int pigeon, int hole) { return "x" + std::to_string(pigeon) + "_" + std::to_string(hole); };
  std::string text;
  for (int i = 1; i <= pigeons; ++i) {
    for (int j = 1; j <= holes; ++j) text += x(i, j) + (j < holes ? "+" : "-1\n");
  }
  for (int j = 1; j <= holes; ++j) {
    for (int i = 1; i <= pigeons; ++i) {
      for (int k = i + 1; k <= pigeons; ++k) text += x(i, j) + "*" + x(k, j) + "\n";
    }
  }
  return text;
}

inline RefuteOptions over(std::uint64_t characteristic, std::optional<std::uint64_t> degree = std::nullopt) {
  return {.degree = degree, .reading = {.characteristic = characteristic}};
}

/// In x1, x2, ...; it need not be multilinear, and now and then a coefficient passes a machine word.
inline std::string random_sum(std::mt19937_64& random, std::int64_t variables, std::int64_t degree) {
  std::string text = "0";
  for (auto terms = between(random, 1, 4); terms > 0; --terms) {
    text += between(random, 0, 1) == 0 ? "+" : "-";
    text += between(random, 0, 40) == 0 ? "12345678901234567890123" : between(random, 0, 3) == 0 ? "2" : "1";
    for (auto k = between(random, 0, degree + 1); k > 0; k -= k > degree ? 2 : 1) {
      text += "*x" + std::to_string(between(random, 1, variables));
    }
  }
  return text;
}

/// Polynomials or clauses in x1, x2, ..., which are about as often refutable as not.
inline std::string random_axioms(std::mt19937_64& random, std::int64_t variables) {
  if (between(random, 0, 2) == 0) {
    const auto clauses = between(random, variables, 5 * variables);
    std::string text = "p cnf " + std::to_string(variables) + " " + std::to_string(clauses) + "\n";
    for (auto left = clauses; left > 0; --left) {
      for (auto k = between(random, 2, 3); k > 0; --k) {
        text += (between(random, 0, 1) == 0 ? "" : "-") + std::to_string(between(random, 1, variables)) + " ";
      }
      text += "0\n";
    }
    return text;
  }
  std::string text = "vars:";
  for (int v = 1; v <= variables; ++v) text += " x" + std::to_string(v);
  for (auto left = between(random, 1, variables + 1); left > 0; --left) text += "\n" + random_sum(random, variables, 3);
  return text;
}

}  // namespace idealdim::test_support
