#include "idealdim/groebner/basis.hpp"

#include "idealdim/groebner/buchberger.hpp"

namespace idealdim::groebner {

std::vector<algebra::Polynomial> reduced_basis(const std::vector<algebra::Polynomial>& generators, algebra::Ring ring,
                                               algebra::Order order, meter::Meter& meter) {
  const auto run = Buchberger::start(ring, order);
  run->extend(generators, meter);
  return run->basis();
}

}  // namespace idealdim::groebner
