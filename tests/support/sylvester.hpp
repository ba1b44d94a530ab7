// Principal subresultant coefficients by their definition, as a slow twin.
#pragma once

#include "idealdim/algebra/polynomial.hpp"

namespace idealdim::test_support {

/// psc_k(a, b) in `v`, as a determinant over Q. For k = 0 that is the determinant of Sylvester's matrix.
algebra::Polynomial sylvester_minor(const algebra::Polynomial& a, const algebra::Polynomial& b, algebra::Variable v,
                                    std::size_t k);

}  // namespace idealdim::test_support
