// F4 on forms whose Hilbert series is known or hoped for (Traverso 1996).
#pragma once

#include <functional>

#include "idealdim/algebra/monomials/hilbert_series.hpp"
#include "idealdim/modular/f4/f4.hpp"

namespace idealdim::modular {

/// Runs F4 on homogeneous generators until its leading monomials have the series `expected`. The series tells how many
/// new elements each degree holds, so no work is spent beyond the last. False, at the first degree that shows it, if
/// the ideal has another series.
template <class Value>
bool run_to_series(F4<Value>& run, const algebra::HilbertNumerator& expected, meter::Meter& meter,
                   const std::function<void()>& after_round = {});

}  // namespace idealdim::modular
