#include "idealdim/modular/accumulator.hpp"

#include <algorithm>
#include <utility>

namespace idealdim::modular {
namespace {

/// A column starts on a boundary of this many words: two cache lines, which processors fetch together.
constexpr std::size_t alignment = wide_lanes;

}  // namespace

Accumulator::Accumulator(const LaneKernels& kernels, const Moduli& moduli, std::size_t columns)
    : kernels_(kernels),
      moduli_(moduli),
      columns_(columns),
      first_used_(columns),
      storage_(columns * kernels.lanes + alignment) {}

std::uint64_t* Accumulator::entries() {
  const std::size_t address = reinterpret_cast<std::uintptr_t>(storage_.data()) / sizeof(std::uint64_t);
  return storage_.data() + (alignment - address % alignment);
}

void Accumulator::note_columns(Row row) {
  for (std::size_t i = 0; i < row.size; ++i) first_used_ = std::min<std::size_t>(first_used_, row.columns[i]);
}

void Accumulator::load(std::size_t lane, Row row) {
  note_columns(row);
  std::uint64_t* start = entries() + lane;
  for (std::size_t i = 0; i < row.size; ++i) start[row.columns[i] * lanes()] = row.values[i];
}

void Accumulator::load_all_lanes(Row row) {
  note_columns(row);
  std::uint64_t* start = entries();
  for (std::size_t i = 0; i < row.size; ++i)
    std::copy_n(row.values + i * lanes(), lanes(), start + row.columns[i] * lanes());
}

void Accumulator::subtract(Row row, const std::uint64_t* multipliers, meter::Meter& meter) {
  first_used_ = 0;
  kernels_.subtract(entries(), row, multipliers, moduli_);
  meter.spend(40 + row.size * lanes() / 8);
}

SparseRow Accumulator::sweep(const Pivots& pivots, meter::Meter& meter) {
  SparseRow left;
  std::array<std::uint64_t, wide_lanes> residues{};
  std::uint64_t* start = entries();
  const std::size_t first = std::exchange(first_used_, columns_);
  meter.spend((columns_ - first) * lanes() / 4);
  for (std::size_t column = first;
       (column = kernels_.take_next(start, column, columns_, moduli_, residues.data())) < columns_; ++column) {
    const Row& pivot = pivots[column];
    if (pivot.columns != nullptr) {
      kernels_.subtract(start, pivot, residues.data(), moduli_);
    } else {
      left.columns.push_back(static_cast<std::uint32_t>(column));
      left.values.insert(left.values.end(), residues.begin(), residues.begin() + static_cast<std::ptrdiff_t>(lanes()));
    }
    meter.spend(30 + pivot.size * lanes() / 8);
  }
  return left;
}

}  // namespace idealdim::modular
