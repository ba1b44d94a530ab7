// A part of row_kernels.cpp: the product of a block's multipliers and rows, with the sums in registers.
//
// Processors have fewer multipliers than adders. So rows go in pairs, by Winograd's (1968) identity
//   x0 c0 + x1 c1 = (x0 + c1) (x1 + c0) - x0 x1 - c0 c1,
// in which x0 x1 serves all columns and c0 c1 all lanes. Residues are signed, of size at most h = p/2, so x + c fits 32
// bits. The three terms may wrap around modulo 2^64, but their sum is exact: it grows by at most h^2 a row, and is
// folded before it can reach 2^63.

class BlockProduct {
 public:
  /// The columns whose sums are in registers together.
  static constexpr std::size_t tile = 4;
  static constexpr std::size_t fewest_rows = 12;
  /// So that the multipliers stay in the first cache.
  static constexpr std::size_t most_rows = 112;

  /// `radix` is 2^32 modulo the prime.
  BlockProduct(Prime prime, Residue radix, std::size_t width) : prime_(prime), width_(width) {
    const std::uint64_t half = prime / 2;
    radix_ = radix > half ? radix - prime : radix;
    const std::uint64_t after_a_fold = (std::uint64_t{HWY_MIN(radix, prime - radix)} << 31) + (std::uint64_t{1} << 32);
    run_ = HWY_MIN(most_pairs, ((std::uint64_t{1} << 63) - 1 - after_a_fold) / (2 * half * half));
  }

  /// Subtracts `rows` rows of the block from `first` on, in its first `size` columns, a multiple of `tile`.
  void subtract(std::uint64_t* accumulator, const Block<Residue>& block, std::size_t first, std::size_t rows,
                std::size_t size) {
    pairs_ = (rows + 1) / 2;
    pack_multipliers(block.multipliers + first * width_, rows);
    for (std::size_t row = 0; row < 2 * pairs_; ++row) rows_[row] = block.values(first + HWY_MIN(row, rows - 1));
    for (std::size_t place = 0; place < size; place += tile) {
      const std::uint32_t* columns = &block.columns[place];
      for (std::size_t t = 0; t < tile; ++t) {
        for (std::size_t lane = 0; lane < width_; lane += lanes) {
          __builtin_prefetch(accumulator + columns[t] * width_ + lane);
        }
      }
      pack_values(place);
      for (std::size_t lane = 0; lane < width_; lane += across * step) multiply(accumulator + lane, columns, lane);
    }
  }

 private:
  static constexpr std::size_t most_pairs = most_rows / 2;
  /// A run, the pairs between two folds, has at least 3, since h < 2^30.
  static constexpr std::size_t most_runs = most_pairs / 3 + 1;
  /// The vectors of lanes in a tile.
  static constexpr std::size_t across = HWY_MIN(2, lanes / step);

  /// The signed residues of `low` and `high`, in the halves of each word.
  template <class Words>
  HWY_INLINE hn::Vec<Words> paired(Words words, const Residue* low, const Residue* high) const {
    const hn::Rebind<std::uint32_t, Words> narrow;
    const hn::Repartition<std::int32_t, Words> halves;
    const auto both = hn::BitCast(halves, hn::Or(hn::PromoteTo(words, hn::LoadU(narrow, low)),
                                                 hn::ShiftLeft<32>(hn::PromoteTo(words, hn::LoadU(narrow, high)))));
    const auto prime = hn::Set(halves, static_cast<std::int32_t>(prime_));
    return hn::BitCast(words, hn::Sub(both, hn::IfThenElseZero(hn::Gt(both, hn::ShiftRight<1>(prime)), prime)));
  }

  /// The products of the signed low halves.
  template <class V>
  static HWY_INLINE V signed_times(V a, V b) {
    const hn::Repartition<std::int32_t, hn::DFromV<V>> halves;
    return hn::BitCast(hn::DFromV<V>(), hn::MulEven(hn::BitCast(halves, a), hn::BitCast(halves, b)));
  }
  template <class V>
  static HWY_INLINE V product_of_halves(V pair) {
    return signed_times(pair, hn::ShiftRight<32>(pair));
  }

  void pack_multipliers(const Residue* multipliers, std::size_t rows) {
    static constexpr Residue zeros[step] = {};
    for (std::size_t lane = 0; lane < width_; lane += step) {
      for (std::size_t pair = 0, run = 0; pair < pairs_; ++run) {
        Vector correction = hn::Zero(Sums());
        for (const std::size_t end = HWY_MIN(pairs_, pair + run_); pair < end; ++pair) {
          const Residue* even = multipliers + 2 * pair * width_ + lane;
          const Vector both = paired(Sums(), even, 2 * pair + 1 < rows ? even + width_ : zeros);
          const Vector negated = hn::BitCast(Sums(), hn::Sub(hn::Zero(Halves()), hn::BitCast(Halves(), both)));
          const std::size_t strip = lane / (across * step);
          hn::Store(negated, Sums(), multipliers_ + (strip * pairs_ + pair) * across * step + lane % (across * step));
          correction = hn::Add(correction, product_of_halves(both));
        }
        hn::Store(correction, Sums(), lane_corrections_ + run * width_ + lane);
      }
    }
  }

  HWY_INLINE void pack_values(std::size_t place) {
    const hn::CappedTag<std::uint64_t, tile> words;
    constexpr std::size_t line = 16;
    for (std::size_t row = place / tile % (line / tile); row < 2 * pairs_; row += line / tile) {
      __builtin_prefetch(rows_[row] + place + 2 * line);
    }
    for (std::size_t t = 0; t < tile; t += hn::Lanes(words)) {
      for (std::size_t pair = 0, run = 0; pair < pairs_; ++run) {
        auto correction = hn::Zero(words);
        for (const std::size_t end = HWY_MIN(pairs_, pair + run_); pair < end; ++pair) {
          const auto both = paired(words, rows_[2 * pair + 1] + place + t, rows_[2 * pair] + place + t);
          hn::Store(both, words, values_ + pair * tile + t);
          correction = hn::Add(correction, product_of_halves(both));
        }
        hn::Store(correction, words, column_corrections_ + run * tile + t);
      }
    }
  }

  HWY_INLINE void multiply(std::uint64_t* accumulator, const std::uint32_t* columns, std::size_t lane) const {
    Vector sums[tile][across];
    for (auto& column : sums) {
      for (Vector& sum : column) sum = hn::Zero(Sums());
    }
    const std::uint64_t* multipliers = multipliers_ + lane * pairs_;
    const std::uint64_t* values = values_;
    for (std::size_t left = pairs_, run = 0; left > 0; ++run) {
      const std::size_t count = HWY_MIN(left, run_);
      left -= count;
      for (const std::uint64_t* end = values + count * tile; values != end; values += tile) {
        Vector x[across];
        for (std::size_t v = 0; v < across; ++v, multipliers += step) x[v] = hn::Load(Sums(), multipliers);
        for (std::size_t t = 0; t < tile; ++t) {
          const auto c = hn::BitCast(Halves(), hn::Set(Sums(), values[t]));
          for (std::size_t v = 0; v < across; ++v) {
            const Vector factors = hn::BitCast(Sums(), hn::Add(hn::BitCast(Halves(), x[v]), c));
            sums[t][v] = hn::Add(sums[t][v], product_of_halves(factors));
          }
        }
      }
      for (std::size_t t = 0; t < tile; ++t) {
        for (std::size_t v = 0; v < across; ++v) {
          const Vector exact = hn::Sub(hn::Sub(sums[t][v], hn::Set(Sums(), column_corrections_[run * tile + t])),
                                       hn::Load(Sums(), lane_corrections_ + run * width_ + lane + v * step));
          sums[t][v] = hn::Add(signed_times(hn::ShiftRight<32>(exact), hn::Set(Sums(), radix_)),
                               hn::And(exact, hn::Set(Sums(), 0xffffffff)));
        }
      }
    }
    // A folded sum lies between -2^30 p and 2^30 p + 2^32. With 2^30 p added, it is a valid entry.
    const Vector bias = hn::Set(Sums(), std::uint64_t{prime_} << 30);
    const Vector high_prime = hn::Set(Sums(), std::uint64_t{prime_} << 32);
    for (std::size_t t = 0; t < tile; ++t) {
      for (std::size_t v = 0; v < across; ++v) {
        std::uint64_t* entries = accumulator + columns[t] * width_ + v * step;
        hn::StoreU(folded(hn::Add(hn::Add(sums[t][v], bias), load(entries)), high_prime), Sums(), entries);
      }
    }
  }

  Prime prime_;
  std::size_t width_;
  std::uint32_t radix_;  ///< Signed.
  std::size_t run_;
  std::size_t pairs_ = 0;
  const Residue* rows_[most_rows];
  alignas(64) std::uint64_t multipliers_[most_pairs * most_lanes];
  alignas(64) std::uint64_t lane_corrections_[most_runs * most_lanes];
  alignas(64) std::uint64_t values_[most_pairs * tile];
  alignas(64) std::uint64_t column_corrections_[most_runs * tile];
};
