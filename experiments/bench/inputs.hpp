// The benchmarks' systems, in the text format and in the variables x0, x1, ... They are the same on every run.
#pragma once

#include <string>

namespace idealdim::bench {

/// The cyclic n-roots: sparse, with small coefficients.
std::string cyclic(int variables);
/// Katsura's magnetism problem, with 2^(variables-1) solutions.
std::string katsura(int variables);

struct Shape {
  int variables = 2;
  int polynomials = 2;
  int terms = 3;
  int exponent = 2;  ///< The largest of any one variable.
  int bits = 4;      ///< Of a coefficient; at most 63.
};

/// Random polynomials like those of Kredel (1985, J).
std::string random_system(const Shape& shape);

}  // namespace idealdim::bench
