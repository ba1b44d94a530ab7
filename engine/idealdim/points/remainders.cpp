#include "idealdim/points/remainders.hpp"

namespace idealdim::vanishing {

using algebra::Integer;
using algebra::Rational;

Remainders::Remainders(const std::vector<modular::Prime>& primes) : primes_(primes.begin(), primes.end()) {
  for (const mp_limb_t prime : primes_) fmpz_mul_ui(modulus_.raw(), modulus_.raw(), prime);
  fmpz_comb_init(comb_, primes_.data(), static_cast<slong>(primes_.size()));
}

Remainders::~Remainders() { fmpz_comb_clear(comb_); }

std::optional<Rational> Remainders::fraction(const Integer& value, meter::Meter& meter) const {
  constexpr std::uint64_t spare_bits = 24;
  meter.spend(1000 * primes_.size());
  Integer residue;
  fmpz_mod(residue.raw(), value.raw(), modulus_.raw());
  Rational found;
  if (fmpq_reconstruct_fmpz(found.raw(), residue.raw(), modulus_.raw()) == 0) return std::nullopt;
  return found.bits() + spare_bits < modulus_.bits() ? std::optional(std::move(found)) : std::nullopt;
}

Remainders::Combiner::Combiner(const Remainders& remainders, const Integer& factor)
    : remainders_(remainders), factors_(remainders.primes_.size()), products_(factors_.size()) {
  fmpz_comb_temp_init(scratch_, remainders.comb_);
  fmpz_multi_mod_ui(factors_.data(), factor.raw(), remainders.comb_, scratch_);
}

Remainders::Combiner::~Combiner() { fmpz_comb_temp_clear(scratch_); }

Integer Remainders::Combiner::combined(const std::vector<modular::Residue>& residues, meter::Meter& meter) {
  meter.spend(100 * residues.size());
  for (std::size_t k = 0; k < residues.size(); ++k) products_[k] = residues[k] * factors_[k] % remainders_.primes_[k];
  Integer value;
  fmpz_multi_CRT_ui(value.raw(), products_.data(), remainders_.comb_, scratch_, 1);
  return value;
}

}  // namespace idealdim::vanishing
