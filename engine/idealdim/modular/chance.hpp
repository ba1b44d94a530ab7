// The source of all random choices.
#pragma once

#include <cstdint>
#include <functional>
#include <random>

namespace idealdim::modular {

/// A prime below 2^31, and a residue in [0, prime).
using Prime = std::uint32_t;
using Residue = std::uint32_t;
inline constexpr std::uint64_t prime_limit = std::uint64_t{1} << 31;

class Chance {
 public:
  explicit Chance(std::uint64_t seed) : bits_(seed) {}

  /// One of the 50 million primes between 2^30 and 2^31, each as likely as another.
  Prime prime();
  Residue residue(Prime prime) { return static_cast<Residue>((__uint128_t{bits_()} * prime) >> 64); }
  /// Below `bound`, each as likely as another.
  std::uint64_t wide_residue(std::uint64_t bound);
  /// An independent source, for a part of the computation.
  Chance fork();

  /// Lets a test replace the primes, to make them unlucky: `rig` maps each prime drawn to the one that is used.
  void rig_primes(std::function<Prime(Prime)> rig) { rig_ = std::move(rig); }

 private:
  std::mt19937_64 bits_;
  std::function<Prime(Prime)> rig_;
};

/// A seed from the operating system, below 2^53 so that every JSON reader keeps it exact.
std::uint64_t fresh_seed();

}  // namespace idealdim::modular
