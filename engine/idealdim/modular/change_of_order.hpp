// From a grevlex basis to a lex or elimination basis, in any dimension, by a Hilbert-driven run (Traverso 1996).
#pragma once

#include "idealdim/modular/f4/f4.hpp"
#include "idealdim/modular/lifting/images.hpp"

namespace idealdim::modular {

/// The `forms` are a homogenised grevlex basis with these `leads`. Since grevlex is graded, they generate the
/// homogenised ideal, and the leads give its Hilbert series. The result is the reduced basis, in the forms' order and
/// without their last variable, of the ideal's part that is free of the first `eliminated` variables. The order must be
/// lex or an elimination order. Nothing if the forms' ideal has another series: then they were no Gröbner basis.
template <class Value>
std::optional<algebra::PackedSystem<Value>> converted(algebra::PackedSystem<Value> forms,
                                                      const std::vector<algebra::Monomial>& leads,
                                                      algebra::Variable eliminated, const F4Settings& settings,
                                                      meter::Meter& meter);

}  // namespace idealdim::modular
