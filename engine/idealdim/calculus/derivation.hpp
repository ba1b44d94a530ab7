// The polynomials that have been derived and, on request, how.
#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <vector>

#include "idealdim/algebra/system.hpp"
#include "idealdim/calculus/monomials.hpp"
#include "idealdim/calculus/reducer.hpp"

namespace idealdim::calculus {

using LineId = std::uint32_t;

/// ML(factor * line).
struct Multiple {
  MonomialId factor = Monomials::one;
  LineId line = 0;
};

struct Step {
  algebra::Rational coefficient;
  Multiple multiple;
};

struct Line {
  Terms terms{};
  std::vector<Step> steps{};           ///< If recorded: the line is their sum.
  std::optional<std::size_t> axiom{};  ///< Or else it is `scale` times the multilinear form of this axiom.
  algebra::Rational scale = 1;
};

struct Derivation {
  Derivation(algebra::Ring of, bool with_steps) : ring(of), records(with_steps), monomials(of.variables) {}

  LineId add(Line line);
  /// Adds the multiple with integer coefficients of a multilinear polynomial.
  LineId add(const algebra::Polynomial& polynomial, std::optional<std::size_t> axiom);
  /// Frees a line that only a proof could still need.
  void release(LineId line) {
    if (!records) lines[line].terms = {};
  }

  const Terms& terms(LineId line) const { return lines[line].terms; }
  algebra::Polynomial polynomial(const Terms& sum) const;

  algebra::Ring ring;
  bool records;
  Monomials monomials;
  std::deque<Line> lines;
};

}  // namespace idealdim::calculus
