// Whether a goal has a derivation of a given degree, or of which degree it has one.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "idealdim/calculus/axioms.hpp"

namespace idealdim::calculus {

struct Question {
  algebra::Polynomial goal = algebra::Polynomial::constant(1);
  std::optional<std::uint64_t> degree{};  ///< If absent, the least degree that derives the goal.
  bool basis = false;
  bool proof = false;
};

struct Answer {
  std::optional<std::uint64_t> degree{};        ///< The d of V_d. Absent if it was searched for, and there is none.
  std::optional<std::uint64_t> least_degree{};  ///< Present if the goal is in V_d.
  bool refuted = false;                         ///< 1 is in V_d.
  bool satisfiable = false;                     ///< The axioms are known to have a solution.
  algebra::Integer dimension{};
  std::size_t axioms_left_out = 0;
  std::vector<std::string> basis{};
  std::string proof{};
};

Answer prove(const Axioms& axioms, const Question& question, meter::Meter& meter);

}  // namespace idealdim::calculus
