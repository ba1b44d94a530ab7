// Products and powers of large polynomials over Q, by FLINT.
#pragma once

#include "idealdim/algebra/polynomial.hpp"

namespace idealdim::io {

/// The operands must not be constant, and the exponents of the result must be below the limit.
algebra::Polynomial large_product(const algebra::Polynomial& a, const algebra::Polynomial& b);
algebra::Polynomial large_power(const algebra::Polynomial& base, algebra::Exponent exponent);

}  // namespace idealdim::io
