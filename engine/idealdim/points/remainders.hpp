// Chinese remaindering for one list of primes and many numbers.
#pragma once

#include <optional>
#include <vector>

#include "idealdim/algebra/rational.hpp"
#include "idealdim/meter/meter.hpp"
#include "idealdim/modular/chance.hpp"

namespace idealdim::vanishing {

class Remainders {
 public:
  /// There must be a prime, and none twice.
  explicit Remainders(const std::vector<modular::Prime>& primes);
  Remainders(const Remainders&) = delete;
  Remainders& operator=(const Remainders&) = delete;
  ~Remainders();

  const algebra::Integer& modulus() const { return modulus_; }
  /// A fraction that is congruent to `value`, if there is one that is far smaller than chance would give.
  std::optional<algebra::Rational> fraction(const algebra::Integer& value, meter::Meter& meter) const;

  /// Each thread needs its own.
  class Combiner {
   public:
    Combiner(const Remainders& remainders, const algebra::Integer& factor);
    Combiner(const Combiner&) = delete;
    Combiner& operator=(const Combiner&) = delete;
    ~Combiner();

    /// The integer of least absolute value that is congruent to `factor` times each residue.
    algebra::Integer combined(const std::vector<modular::Residue>& residues, meter::Meter& meter);

   private:
    const Remainders& remainders_;
    std::vector<mp_limb_t> factors_;
    std::vector<mp_limb_t> products_;
    fmpz_comb_temp_t scratch_;
  };

 private:
  std::vector<mp_limb_t> primes_;
  algebra::Integer modulus_ = 1;
  fmpz_comb_t comb_;
};

}  // namespace idealdim::vanishing
