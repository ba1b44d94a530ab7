// Chinese remaindering of many numbers over one list of primes.
#pragma once

#include <vector>

#include "idealdim/algebra/integer.hpp"
#include "idealdim/meter/meter.hpp"

namespace idealdim::modular {

class Remainders {
 public:
  /// The primes must be distinct.
  explicit Remainders(std::vector<mp_limb_t> primes) : primes_(std::move(primes)) {
    fmpz_comb_init(comb_, primes_.data(), static_cast<slong>(primes_.size()));
    fmpz_comb_temp_init(scratch_, comb_);
    for (const mp_limb_t prime : primes_) fmpz_mul_ui(modulus_.raw(), modulus_.raw(), prime);
  }
  Remainders(const Remainders&) = delete;
  Remainders& operator=(const Remainders&) = delete;
  ~Remainders() {
    fmpz_comb_temp_clear(scratch_);
    fmpz_comb_clear(comb_);
  }

  const algebra::Integer& modulus() const { return modulus_; }
  /// Sets `value` to the number in [0, modulus) with these residues.
  void combine(algebra::Integer& value, const std::vector<mp_limb_t>& residues, meter::Meter& meter) {
    meter.spend(300 + 150 * residues.size());
    fmpz_multi_CRT_ui(value.raw(), residues.data(), comb_, scratch_, 0);
  }

 private:
  std::vector<mp_limb_t> primes_;
  fmpz_comb_t comb_;
  fmpz_comb_temp_t scratch_;
  algebra::Integer modulus_ = 1;
};

}  // namespace idealdim::modular
