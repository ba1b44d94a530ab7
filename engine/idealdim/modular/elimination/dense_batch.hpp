// The rows that a sweep has left, one dense vector each over the columns in which any is not zero.
#pragma once

#include <algorithm>
#include <vector>

#include "idealdim/modular/elimination/sweeper.hpp"

namespace idealdim::modular {

template <class Value>
class DenseBatch {
 public:
  DenseBatch(Remainders<Value> swept, std::size_t width)
      : columns_(std::move(swept.columns)), values_(swept.values.size()) {
    constexpr std::size_t stretch = 64;  // Keeps what is read in the first cache.
    for (std::size_t start = 0; start < columns_.size(); start += stretch) {
      const std::size_t end = std::min(start + stretch, columns_.size());
      for (std::size_t lane = 0; lane < width; ++lane) {
        for (std::size_t i = start; i < end; ++i) row(lane)[i] = swept.values[i * width + lane];
      }
    }
  }

  /// Gauss-Jordan elimination on the first `count` lanes. Returns those that are not zero; they are then monic.
  std::vector<std::size_t> eliminate(std::size_t count, const Field<Value>& field, meter::Meter& meter) {
    std::vector<std::size_t> independent;
    for (std::size_t lane = 0; lane < count; ++lane) {
      Value* end = row(lane) + columns_.size();
      Value* lead = std::find_if(row(lane), end, [](Value value) { return value != 0; });
      if (lead == end) continue;
      const auto start = static_cast<std::size_t>(lead - row(lane));
      const auto size = static_cast<std::size_t>(end - lead);
      std::size_t operations = 1;
      if (*lead != 1) {
        const std::vector<Value> unscaled(lead, end);
        std::fill(lead, end, 0);
        field.add_multiple(lead, unscaled.data(), size, field.inverse(unscaled[0]));
      }
      for (std::size_t other = 0; other < count; ++other) {
        Value* entry = row(other) + start;
        if (other == lane || *entry == 0) continue;
        field.add_multiple(entry, lead, size, field.negated(*entry));
        ++operations;
      }
      meter.spend(field.work() * (300 + operations * size / 2));
      independent.push_back(lane);
    }
    return independent;
  }

  /// Appends the entries of a lane that are not zero.
  void append_to(SparseRow<Value>& sparse, std::size_t lane) {
    const Value* values = row(lane);
    std::size_t size = sparse.columns.size();
    const auto zeros = static_cast<std::size_t>(std::count(values, values + columns_.size(), 0));
    sparse.columns.resize(size + columns_.size() - zeros);
    sparse.values.resize(sparse.columns.size());
    for (std::size_t i = 0; size < sparse.columns.size(); ++i) {
      sparse.columns[size] = columns_[i];
      sparse.values[size] = values[i];
      size += values[i] != 0 ? 1 : 0;
    }
  }

 private:
  Value* row(std::size_t lane) { return values_.data() + lane * columns_.size(); }

  std::vector<std::uint32_t> columns_;
  std::vector<Value> values_;
};

}  // namespace idealdim::modular
