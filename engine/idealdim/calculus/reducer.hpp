// The reduction of one row by pivots, in exact arithmetic: the source's REDUZIERE, carried on through the tail.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "idealdim/algebra/rational.hpp"
#include "idealdim/meter/meter.hpp"

namespace idealdim::calculus {

/// A row or a polynomial, largest term first. Over GF(p) the values lie in (-p/2, p/2].
struct Terms {
  std::vector<std::uint32_t> places;  ///< Columns or monomials.
  std::vector<algebra::Integer> values;

  std::size_t size() const { return places.size(); }
};

/// Columns may repeat and come in any order, but a pivot starts with its own column, which is its lowest.
struct RowView {
  const std::uint32_t* columns = nullptr;
  const fmpz* values = nullptr;
  std::size_t size = 0;
};

/// How a result came about: it is `own` times the row, plus the multiples of pivots in `uses`.
struct Trace {
  struct Use {
    std::uint32_t column;
    algebra::Rational coefficient;
  };
  algebra::Rational own = 1;
  std::vector<Use> uses{};
};

class Reducer {
 public:
  virtual ~Reducer() = default;

  /// Begins a matrix of this width.
  virtual void start(std::size_t columns) = 0;
  /// Must be called when a column gets another pivot.
  virtual void forget(std::uint32_t /*column*/) {}
  /// Cancels each entry from the column `from` on that has a pivot; `pivots` is empty at the others. The result is
  /// monic over GF(p). Over Q it is primitive, with a positive first value. Pivots must have the same form.
  virtual Terms reduce(RowView row, std::size_t from, std::span<const RowView> pivots, Trace* trace,
                       meter::Meter& meter) = 0;
};

std::unique_ptr<Reducer> make_reducer(std::uint64_t characteristic);

/// The number in (-p/2, p/2] for a residue in [0, p).
inline std::int64_t balanced(std::uint64_t residue, std::uint64_t prime) {
  return static_cast<std::int64_t>(residue > prime / 2 ? residue - prime : residue);
}

}  // namespace idealdim::calculus
