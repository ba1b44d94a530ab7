// The ways in which `auto` can learn a dimension. Each returns nothing when it gives up, and notes on the board the
// bounds that it finds on its way. The problem must be presolved. docs/proofs.md gives the arguments in full.
#pragma once

#include <optional>

#include "idealdim/dimensions/strategies/board.hpp"

namespace idealdim::dimensions {

using Strategy = std::optional<Answer>(const Problem& problem, Board& board, AutoSettings& settings,
                                       meter::Meter& meter);

/// Buchberger's algorithm in exact arithmetic. It never gives up, and its answer is proved.
Strategy by_exact_basis;

/// Searches for a point that shows that there is a solution. Over Q only.
Strategy by_smooth_point;

// The next three work modulo a prime: a random one over Q, or else the user's.

/// Shows that the top-degree forms are a regular sequence. Its answer is proved.
Strategy by_top_forms;

/// F4 on the whole system.
Strategy by_modular_basis;

/// F4 on random slices of rising dimension, up to the first that has a solution.
Strategy by_slices;

}  // namespace idealdim::dimensions
