#include "idealdim/modular/f4/trace.hpp"

#include <algorithm>
#include <utility>

#include "idealdim/algebra/flint/versions.hpp"
#include "idealdim/modular/elimination/families.hpp"
#include "idealdim/modular/elimination/sums.hpp"

namespace idealdim::modular {
namespace {

/// Drops the reducers that the rows cannot reach, and the columns that nothing uses then.
void prune(Matrix& matrix, Trace::Results& results) {
  std::vector<std::uint32_t> numbers(matrix.columns);
  std::vector<std::uint32_t> used(matrix.patterns.size());
  const auto mark = [&](const MatrixRow& row) {
    numbers[row.lead] = 1;
    if (row.tail <= used[row.pattern]) return;
    for (const std::uint32_t column : matrix.tail(row).first(row.tail - used[row.pattern])) numbers[column] = 1;
    used[row.pattern] = row.tail;
  };
  std::ranges::for_each(matrix.rows, mark);
  for (const MatrixRow& reducer : std::exchange(matrix.reducers, {})) {
    if (numbers[reducer.lead] != 0) mark(matrix.reducers.emplace_back(reducer));
  }
  matrix.columns = 0;
  for (std::uint32_t& number : numbers)
    matrix.columns += std::exchange(number, static_cast<std::uint32_t>(matrix.columns));
  std::vector<Pattern> patterns = std::exchange(matrix.patterns, {Pattern()});
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    if (used[i] == 0) continue;
    matrix.patterns.emplace_back(patterns[i].end() - used[i], patterns[i].end());
    used[i] = static_cast<std::uint32_t>(matrix.patterns.size() - 1);
    patterns[i] = Pattern();
  }
  for (auto* rows : {&matrix.rows, &matrix.reducers}) {
    for (MatrixRow& row : *rows) row = {row.polynomial, numbers[row.lead], used[row.pattern], row.tail};
  }
  for (MatrixRow& row : results.rows) row.lead = numbers[row.lead];
  for (auto* all : {&matrix.patterns, &results.patterns}) {
    for (Pattern& pattern : *all) {
      for (std::uint32_t& column : pattern) column = numbers[column];
    }
  }
}

/// One matrix modulo all primes at once.
class StepReplay {
 public:
  StepReplay(const Matrix& matrix, const PrimeLanes& primes, Replay& replay, meter::Meter& meter)
      : matrix_(matrix),
        primes_(primes),
        moduli_(primes),
        replay_(replay),
        meter_(meter),
        sums_(matrix.columns * lanes),
        first_used_(matrix.columns),
        pivots_(matrix.columns) {
    for (const MatrixRow& reducer : matrix.reducers) pivots_[reducer.lead] = tail_of(reducer);
  }

  Row tail_of(const MatrixRow& row) const {
    return {matrix_.tail(row).data(), replay_.polynomials[row.polynomial].data() + lanes, row.tail};
  }

  void add_pivot(const MatrixRow& source) {
    load({&source.lead, replay_.polynomials[source.polynomial].data(), 1});
    load(tail_of(source));
    SparseRow<Residue> row = sweep();
    if (row.columns.empty()) return replay_.faithful.fill(false);
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      if (row.values[lane] == 0) {
        replay_.faithful[lane] = false;
        continue;
      }
      const mp_limb_t inverse = n_invmod(row.values[lane], primes_[lane]);
      const mp_limb_t quotient = n_mulmod_precomp_shoup(inverse, primes_[lane]);
      for (std::size_t i = lane; i < row.values.size(); i += lanes) {
        row.values[i] = static_cast<Residue>(n_mulmod_shoup(inverse, row.values[i], quotient, primes_[lane]));
      }
    }
    pivots_[row.columns[0]] = {row.columns.data() + 1, row.values.data() + lanes, row.columns.size() - 1};
    new_rows_.push_back(std::move(row));
  }

  /// The coefficients of the monic row that goes on with `tail` reduced, which the record has in `columns`.
  LaneValues reduced(Row tail, std::span<const std::uint32_t> columns) {
    load(tail);
    const SparseRow<Residue> row = sweep();
    LaneValues values((columns.size() + 1) * lanes);
    std::fill_n(values.begin(), lanes, 1);
    std::size_t place = 0;
    for (std::size_t i = 0; i < row.columns.size(); ++i) {
      while (place < columns.size() && columns[place] < row.columns[i]) ++place;
      if (place < columns.size() && columns[place] == row.columns[i]) {
        std::copy_n(&row.values[i * lanes], lanes, &values[(place + 1) * lanes]);
        continue;
      }
      for (std::size_t lane = 0; lane < lanes; ++lane) replay_.faithful[lane] &= row.values[i * lanes + lane] == 0;
    }
    return values;
  }

  /// The new pivot that the record knows by `lead` and `columns`, reduced by those further right.
  LaneValues finished_pivot(std::uint32_t lead, std::span<const std::uint32_t> columns) {
    Row& pivot = pivots_[lead];
    if (pivot.values == nullptr) replay_.faithful.fill(false);
    LaneValues values = reduced(pivot, columns);
    pivot = {columns.data(), values.data() + lanes, columns.size()};
    return values;
  }

 private:
  /// Writes entries into columns that are zero.
  void load(Row row) {
    for (std::size_t i = 0; i < row.size; ++i) {
      first_used_ = std::min<std::size_t>(first_used_, row.columns[i]);
      std::copy_n(row.values + i * lanes, lanes, sums_.data() + row.columns[i] * lanes);
    }
  }

  /// Reduces from the lowest column in use to the last, and takes out what no pivot cancels.
  SparseRow<Residue> sweep() {
    SparseRow<Residue> left;
    std::array<std::uint64_t, lanes> residues{};
    const std::size_t end = matrix_.columns;
    const std::size_t first = std::exchange(first_used_, end);
    meter_.spend((end - first) * lanes / 4);
    for (std::size_t column = first;
         (column = kernels_.take_next(sums_.data(), column, end, moduli_, residues.data())) < end; ++column) {
      const Row& pivot = pivots_[column];
      if (pivot.values != nullptr) {
        kernels_.subtract(sums_.data(), pivot, residues.data(), moduli_);
      } else {
        left.columns.push_back(static_cast<std::uint32_t>(column));
        left.values.insert(left.values.end(), residues.begin(), residues.end());
      }
      meter_.spend(30 + pivot.size);
    }
    return left;
  }

  const Matrix& matrix_;
  const PrimeLanes& primes_;
  const LaneKernels& kernels_ = row_kernels().many_primes;
  Moduli moduli_;
  Replay& replay_;
  meter::Meter& meter_;
  Sums sums_;
  std::size_t first_used_;
  std::vector<Row> pivots_;  ///< The tail of the monic row that starts in each column; `values` is null if none does.
  std::vector<SparseRow<Residue>> new_rows_;
};

}  // namespace

void Trace::add_echelon(Matrix matrix, const std::vector<std::uint32_t>& useful, Results results) {
  if (results.rows.empty()) return;
  const std::vector<MatrixRow> rows = std::exchange(matrix.rows, {});
  for (const std::uint32_t row : useful) matrix.rows.push_back(rows[row]);
  add(std::move(matrix), false, std::move(results));
}

void Trace::add_reduced_tails(Matrix matrix, Results results) { add(std::move(matrix), true, std::move(results)); }

void Trace::add(Matrix matrix, bool tails_only, Results results) {
  prune(matrix, results);
  steps_.push_back({std::move(matrix), tails_only, std::move(results)});
}

Replay Trace::replay(std::vector<LaneValues> generators, const PrimeLanes& primes, meter::Meter& meter) const {
  Replay replay{std::move(generators)};
  replay.faithful.fill(true);
  std::vector<LaneValues> results;
  for (const Step& step : steps_) {
    for (LaneValues& result : results) replay.polynomials.push_back(std::move(result));
    results.assign(step.results.rows.size(), {});
    StepReplay matrix(step.matrix, primes, replay, meter);
    if (!step.tails_only) {
      for (const MatrixRow& row : step.matrix.rows) matrix.add_pivot(row);
    }
    for (std::size_t i = results.size(); i-- > 0;) {
      const MatrixRow& result = step.results.rows[i];
      const auto columns = std::span(step.results.patterns[result.pattern]).last(result.tail);
      results[i] = step.tails_only ? matrix.reduced(matrix.tail_of(step.matrix.rows[i]), columns)
                                   : matrix.finished_pivot(result.lead, columns);
    }
  }
  replay.polynomials = std::move(results);
  return replay;
}

}  // namespace idealdim::modular
