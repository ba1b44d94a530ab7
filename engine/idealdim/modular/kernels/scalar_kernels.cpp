// The row kernels in plain C++: the reference for the vector ones, and the fallback for other processors.
#include "idealdim/modular/kernels/row_kernels.hpp"

namespace idealdim::modular {
namespace {

std::size_t take_next(std::uint64_t* accumulator, std::size_t column, std::size_t end, const Moduli& moduli,
                      std::uint64_t* residues) {
  for (; column < end; ++column) {
    std::uint64_t any = 0;
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      std::uint64_t& entry = accumulator[column * lanes + lane];
      any |= residues[lane] = entry == 0 ? 0 : entry % moduli.prime[lane];
      entry = 0;
    }
    if (any != 0) break;
  }
  return column;
}

bool take(std::uint64_t* sums, std::size_t width, const Moduli& moduli, Residue* residues) {
  Residue any = 0;
  for (std::size_t lane = 0; lane < width; ++lane) {
    any |= residues[lane] = static_cast<Residue>(sums[lane] % moduli.prime[0]);
    sums[lane] = 0;
  }
  return any != 0;
}

void subtract_product(std::uint64_t& entry, std::uint64_t multiplier, Residue value, std::uint64_t prime) {
  entry += (prime - multiplier) * value;
  if (entry >> 32 >= prime) entry -= prime << 32;
}

void subtract_block(std::uint64_t* accumulator, std::size_t width, const Block<Residue>& block, const Moduli& moduli) {
  for (std::size_t row = 0; row < block.ends.size(); ++row) {
    for (std::size_t i = 0; i < block.columns.size(); ++i) {
      for (std::size_t lane = 0; lane < width; ++lane) {
        subtract_product(accumulator[block.columns[i] * width + lane], block.multipliers[row * width + lane],
                         block.values(row)[i], moduli.prime[0]);
      }
    }
  }
}

void subtract(std::uint64_t* accumulator, Row row, const std::uint64_t* multipliers, const Moduli& moduli) {
  for (std::size_t i = 0; i < row.size; ++i) {
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      subtract_product(accumulator[row.columns[i] * lanes + lane], multipliers[lane], row.values[i * lanes + lane],
                       moduli.prime[lane]);
    }
  }
}

void add_multiple(Residue* sum, const Residue* summand, std::size_t size, Residue factor, Prime prime) {
  for (std::size_t i = 0; i < size; ++i)
    sum[i] = static_cast<Residue>((sum[i] + std::uint64_t{factor} * summand[i]) % prime);
}

void add_lane_multiple(LaneResidues* sum, const LaneResidues* summand, std::size_t size, const LaneResidues& factor,
                       const Moduli& moduli) {
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      const std::uint64_t value = sum[i][lane] + std::uint64_t{factor[lane]} * summand[i][lane];
      sum[i][lane] = static_cast<Residue>(value % moduli.prime[lane]);
    }
  }
}

void dot(LaneResidues& sum, const LaneResidues* factors, const LaneResidues* values, const std::uint32_t* places,
         std::size_t size, const Moduli& moduli) {
  LaneResidues total{};
  for (std::size_t i = 0; i < size; ++i) add_lane_multiple(&total, &values[places[i]], 1, factors[i], moduli);
  sum = total;
}

}  // namespace

Moduli::Moduli(std::span<const Prime> primes) {
  constexpr std::uint64_t two_to_32 = std::uint64_t{1} << 32;
  for (std::size_t lane = 0; lane < lanes; ++lane) {
    prime[lane] = primes[lane % primes.size()];
    one_quotient[lane] = two_to_32 / prime[lane];
    radix[lane] = two_to_32 % prime[lane];
    radix_quotient[lane] = radix[lane] * two_to_32 / prime[lane];
  }
}

RowKernels scalar_kernels() {
  return {"scalar", {take, subtract_block}, {take_next, subtract}, add_multiple, {dot, add_lane_multiple}};
}

}  // namespace idealdim::modular
