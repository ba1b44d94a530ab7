// The exact check of a rational univariate representation against a Gröbner basis.
#pragma once

#include "idealdim/modular/lifting/images.hpp"
#include "idealdim/solving/representation.hpp"
#include "idealdim/solving/staircase.hpp"

namespace idealdim::solving {

/// Whether `found` is right, given the reduced Gröbner basis over Q and its staircase.
///
/// Let f have the degree d, and let H_k be its first k + 1 terms over T^(d-k). Horner's rule gives the functionals
/// H_k(t) Tr. They stay short, unlike the t^k Tr, since H_k has integral values at the roots of f.
///
/// 1. The last is f(t) Tr. If it is zero, t maps the zeros to roots of f: the evaluations at the zeros are linearly
///    independent, and Tr is the sum of the m(P) times these.
/// 2. The others are then the coefficients of the functional W(a), the sum of the m(P) a(P) f / (T - t(P)). It checks
///    that h = W(1) and g_i = W(x_i), which is their definition.
/// 3. W(1) vanishes at a multiple root of f, and at one that belongs to no zero. So if h is prime to f, there is
///    neither. At each root, h / f' is the sum of the multiplicities of its zeros. If that is 1, there is just one.
/// 4. At any other root, let C be the point g_i / h. It checks that W(b x_i) h = W(b) g_i there, for one such product
///    for each standard monomial and each leading one. Then W / h is the evaluation at C on all these monomials. Since
///    W vanishes on the basis, C is a zero. By the linear independence, it is the only one that belongs to this root.
bool agrees_with_basis(const Representation& found, const modular::RationalSystem& basis, Staircase& staircase,
                       meter::Meter& meter);

}  // namespace idealdim::solving
