#include "idealdim/modular/f4/rank_bound.hpp"

#include "idealdim/algebra/monomials/hilbert_series.hpp"

namespace idealdim::modular {

std::optional<std::size_t> regular_rank_bound(std::vector<algebra::Monomial> leads,
                                              const std::vector<std::uint64_t>& degrees, std::uint64_t degree,
                                              meter::Meter& meter) {
  // The first term in which two numerators differ is also the first in which their series do.
  algebra::HilbertNumerator surplus = algebra::hilbert_numerator(std::move(leads), meter);
  meter.spend(100 * degrees.size() * degrees.size());
  algebra::add_multiple(surplus, algebra::regular_numerator(degrees), -1, 0);
  if (surplus.empty() || surplus.begin()->first > degree) return 0;
  const auto& [first, count] = *surplus.begin();
  if (first < degree || count.bits() > 32) return std::nullopt;
  return fmpz_get_ui(count.raw());
}

}  // namespace idealdim::modular
