#include "idealdim/algebra/monomials/index.hpp"

namespace idealdim::algebra {
namespace {

/// An exponent below this is a level of its own.
constexpr std::uint64_t exact_levels = 64;

/// Larger exponents are rounded down to as many leading bits.
std::size_t level_of(std::uint64_t exponent) {
  if (exponent < exact_levels) return exponent;
  const auto dropped = static_cast<unsigned>(std::bit_width(exponent / exact_levels));
  return dropped * (exact_levels / 2) + (exponent >> dropped);
}

}  // namespace

MonomialIndex::MonomialIndex(std::vector<MonomialId> monomials, const MonomialTable& table)
    : monomials_(std::move(monomials)), stride_(std::max(chunk, set_words())) {
  for (std::size_t place = 0; place < size(); ++place) enter(place, table, false);
  for (const Variable v : used_) {
    std::vector<std::uint64_t>& sets = columns_[v].sets;
    for (std::size_t w = sets.size() - stride_; w-- > 0;) sets[w] |= sets[w + stride_];
  }
}

void MonomialIndex::add(MonomialId monomial, const MonomialTable& table) {
  if (size() == 64 * stride_) {
    for (const Variable v : used_) {
      Column& column = columns_[v];
      std::vector<std::uint64_t> wider(2 * column.sets.size());
      for (std::size_t level = 0; level < column.levels; ++level) {
        std::copy_n(passing(column, level), stride_, &wider[2 * level * stride_]);
      }
      column.sets = std::move(wider);
    }
    stride_ *= 2;
  }
  monomials_.push_back(monomial);
  enter(size() - 1, table, true);
}

void MonomialIndex::enter(std::size_t place, const MonomialTable& table, bool all_levels) {
  columns_.resize(table.packing().variables());
  std::vector<std::uint32_t>* file = &ones_;
  table.packing().for_each_power(table.words(monomials_[place]), [&](Variable v, std::uint64_t exponent) {
    Column& column = columns_[v];
    const std::size_t top = level_of(exponent);
    if (column.levels == 0) used_.push_back(v);
    if (top > column.levels) {
      column.levels = top;
      column.sets.resize(top * stride_);
    }
    for (std::size_t level = all_levels ? 0 : top - 1; level < top; ++level) {
      column.sets[level * stride_ + place / 64] |= bit(place);
    }
    if (file == &ones_ || column.file.size() < file->size()) file = &column.file;
  });
  if (columns_.size() > few) file->push_back(static_cast<std::uint32_t>(place));
}

bool MonomialIndex::choose_files(const Word* monomial, const Packing& packing, std::size_t first) {
  if (columns_.size() <= few) return false;
  std::size_t offered = 0;
  packing.for_each_power(monomial, [&](Variable v, std::uint64_t /*exponent*/) { offered += columns_[v].file.size(); });
  work_ += 10 + packing.words();
  if (offered * (8 + packing.words() / 2) > used_.size() * (3 + (size() - first) / (64 * chunk))) return false;

  filed_.clear();
  const auto read = [&](const std::vector<std::uint32_t>& file) {
    filed_.insert(filed_.end(), std::ranges::lower_bound(file, first), file.end());
  };
  read(ones_);
  packing.for_each_power(monomial, [&](Variable v, std::uint64_t /*exponent*/) { read(columns_[v].file); });
  std::sort(filed_.begin(), filed_.end());
  work_ += 10 * filed_.size() + packing.words();
  return true;
}

bool MonomialIndex::choose_sets(const Word* monomial, const Packing& packing) {
  chosen_.clear();
  bool is_exact = true;
  for (const Variable v : used_) {
    const Column& column = columns_[v];
    const std::size_t level = level_of(packing.exponent(monomial, v));
    if (level < column.levels) chosen_.push_back(passing(column, level));
    is_exact = is_exact && (level < exact_levels || level > column.levels);
  }
  work_ += 10 + 4 * used_.size();
  return is_exact;
}

void MonomialIndex::remove_multiples(const Word* monomial, const MonomialTable& table, Places& places) {
  if (size() == 0) return;
  // A multiple is in all sets of `chosen_`, and whatever is in all of `surely_` is a multiple.
  chosen_.clear();
  surely_.clear();
  bool can_be = true;
  bool can_be_sure = true;
  table.packing().for_each_power(monomial, [&](Variable v, std::uint64_t exponent) {
    const Column& column = columns_[v];
    const std::size_t level = level_of(exponent);
    can_be = can_be && level <= column.levels;
    if (!can_be) return;
    chosen_.push_back(passing(column, level - 1));
    const std::size_t below = level_of(exponent - 1);
    can_be_sure = can_be_sure && below < column.levels;
    if (can_be_sure) surely_.push_back(passing(column, below));
  });
  work_ += 20 + table.packing().words();
  if (!can_be) return;
  const bool is_exact = chosen_ == surely_;
  work_ += places.size() * (1 + chosen_.size()) / 2;
  for (std::size_t w = 0; w < places.size(); ++w) {
    std::uint64_t maybe = places[w];
    if (maybe == 0) continue;
    for (const std::uint64_t* set : chosen_) maybe &= set[w];
    std::uint64_t sure = can_be_sure ? maybe : 0;
    if (!is_exact && sure != 0) {
      for (const std::uint64_t* set : surely_) sure &= set[w];
    }
    for (std::uint64_t rest = maybe & ~sure; rest != 0; rest &= rest - 1) {
      const std::size_t place = w * 64 + static_cast<std::size_t>(std::countr_zero(rest));
      work_ += 5;
      if (table.packing().divides(monomial, table.words(monomials_[place]))) sure |= bit(place);
    }
    places[w] &= ~sure;
  }
}

void MonomialIndex::remove_coprime(const Word* monomial, const MonomialTable& table, Places& places) {
  if (size() == 0) return;
  chosen_.clear();
  table.packing().for_each_power(monomial, [&](Variable v, std::uint64_t /*exponent*/) {
    if (columns_[v].levels != 0) chosen_.push_back(passing(columns_[v], 0));
  });
  work_ += 20 + table.packing().words() + places.size() * chosen_.size();
  for (std::size_t w = 0; w < places.size(); ++w) {
    std::uint64_t sharing = 0;
    for (const std::uint64_t* set : chosen_) sharing |= set[w];
    places[w] &= sharing;
  }
}

}  // namespace idealdim::algebra
