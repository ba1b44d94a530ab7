// The reduced Gröbner basis of a whole system, by Buchberger's algorithm in exact arithmetic.
#pragma once

#include <functional>
#include <vector>

#include "idealdim/algebra/system.hpp"
#include "idealdim/meter/meter.hpp"

namespace idealdim::groebner {

/// Monic, by rising leading term; empty for the zero ideal.
std::vector<algebra::Polynomial> reduced_basis(const std::vector<algebra::Polynomial>& generators, algebra::Ring ring,
                                               algebra::Order order, meter::Meter& meter);

/// The same, for a race. Now and then it tells `on_sparsity` whether the run is of the kind that beats F4.
std::vector<algebra::Polynomial> watched_basis(const std::vector<algebra::Polynomial>& generators, algebra::Ring ring,
                                               algebra::Order order, const std::function<void(bool)>& on_sparsity,
                                               meter::Meter& meter);

/// The same for a lex or elimination order, by way of the homogenised grevlex basis. Its coefficients swell far less,
/// but it is slow where the degrees are high and the direct way is short.
std::vector<algebra::Polynomial> reduced_basis_by_forms(const std::vector<algebra::Polynomial>& generators,
                                                        algebra::Ring ring, algebra::Order order, meter::Meter& meter);

}  // namespace idealdim::groebner
