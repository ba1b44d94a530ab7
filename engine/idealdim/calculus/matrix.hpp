// Reduces several multiples at once, in a matrix that holds only the monomials and pivots that they can meet
// (the symbolic preprocessing of Faugère 1999).
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "idealdim/calculus/generators.hpp"

namespace idealdim::calculus {

class Matrix {
 public:
  Matrix(Derivation& derivation, Generators& generators, meter::Meter& meter);

  /// Derives lines that span the same as `rows`, modulo the multiples of the generators. They are in reduced echelon
  /// form, by falling lead, and no generator's lead divides a term. If 1 turns up, it is the only line returned.
  std::vector<LineId> echelon(std::span<const Multiple> rows);
  /// The lines of `rows`, which must be multiples of generators, with only standard monomials after the lead. The lead
  /// of a row must have no divisor that is a generator of one term.
  std::vector<Line> with_reduced_tails(std::span<const Multiple> rows);
  /// If the generators reduce `line` to zero, the steps whose sum it is; they are empty unless recorded.
  std::optional<std::vector<Step>> representation(LineId line);

 private:
  /// The entries of a multiple, in `entry_columns_` and `entry_values_`.
  struct Span {
    std::size_t begin = 0;
    std::size_t size = 0;
  };
  struct Column {
    MonomialId monomial;
    std::optional<Multiple> pivot;
    Span entries{};
  };

  void build(std::span<const Multiple> rows);
  Span append(Multiple multiple);
  std::uint32_t add_column(MonomialId monomial);
  void sort_columns();
  RowView view(Span span) const {
    return {entry_columns_.data() + span.begin, entry_values_.data() + span.begin, span.size};
  }
  /// A line whose terms still have columns for their places.
  Line reduce(RowView row, Multiple origin, std::size_t from);
  /// Makes such a line the pivot of its first column.
  LineId add_pivot(Line line);
  void reduce_new_pivots(std::vector<LineId>& fresh);
  void restore_monomials(Terms& terms) const;

  Derivation& derivation_;
  Generators& generators_;
  meter::Meter& meter_;
  std::unique_ptr<Reducer> reducer_;
  std::vector<std::uint32_t> column_of_;  ///< By monomial.
  std::vector<MonomialId> met_;           ///< Those for which it is set.
  std::vector<Column> columns_;
  std::vector<RowView> pivots_;
  std::vector<Span> rows_;
  std::vector<std::uint32_t> entry_columns_;
  std::vector<fmpz> entry_values_;  ///< Borrowed from the lines.
};

}  // namespace idealdim::calculus
