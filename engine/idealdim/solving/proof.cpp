#include "idealdim/solving/proof.hpp"

#include <algorithm>
#include <deque>

#include "idealdim/solving/exact_functionals.hpp"
#include "idealdim/solving/trace_functional.hpp"

namespace idealdim::solving {
namespace {

using algebra::Integer;
using algebra::Univariate;

/// The steps are numbered as in the header.
class BasisCheck {
 public:
  BasisCheck(const Representation& found, const modular::RationalSystem& basis, Staircase& staircase,
             meter::Meter& meter)
      : found_(found), basis_(basis), staircase_(staircase), meter_(meter), space_(basis, staircase, meter) {
    const Univariate& f = found.eliminant;
    Univariate excess;
    fmpz_poly_sub(excess.raw(), found.denominator.raw(), f.derivative().raw());
    const Univariate multiple = exact_quotient(f, gcd(f, excess));
    // Division lengthens the coefficients, so it pays only if it leaves few.
    fmpz_poly_primitive_part(modulus_.raw(), (4 * multiple.degree() <= f.degree() ? multiple : f).raw());
  }

  /// Steps 1 and 2.
  bool has_the_traces() {
    const Functional trace = trace_functional(space_, staircase_);
    Functional partial = space_.zero();
    for (slong power = found_.eliminant.degree();; --power) {
      space_.add(partial, trace, found_.eliminant.coefficient(power));
      if (power == 0) return std::ranges::all_of(partial.values, &Integer::is_zero);
      if (partial.values[0] != found_.denominator.coefficient(power - 1) * partial.denominator) return false;
      const Functional at_variables = space_.values(partial, staircase_.variables());
      for (std::size_t i = 0; i < at_variables.values.size(); ++i) {
        const Integer claimed = found_.numerators[i].coefficient(power - 1);
        if (at_variables.values[i] != claimed * at_variables.denominator) return false;
      }
      if (modulus_.degree() > 0) append(partial);
      partial = space_.times(partial, found_.form);
    }
  }

  /// Step 4, after `has_the_traces`.
  bool separates() {
    if (modulus_.degree() == 0) return true;
    transpose();
    for (Slot parent = 0; parent < staircase_.size(); ++parent) {
      for (const Staircase::Child child : staircase_.children(parent)) {
        if (!is_product(values_[child.slot], values_[parent], child.variable)) return false;
      }
    }
    for (std::size_t number = 0; number < basis_.polynomials.size(); ++number) {
      if (!is_product_at_lead(number)) return false;
    }
    return true;
  }

 private:
  using Functional = ExactFunctionals::Vector;

  /// Gives W its next lower coefficient, and reduces it by the modulus.
  void append(const Functional& coefficient) {
    coefficients_.push_front(coefficient);
    const slong degree = modulus_.degree();
    if (std::ssize(coefficients_) <= degree) return;
    for (slong power = 0; power < degree; ++power) {
      space_.add(coefficients_[static_cast<std::size_t>(power)], coefficients_.back(),
                 algebra::Rational(-modulus_.coefficient(power), modulus_.coefficient(degree)));
    }
    coefficients_.pop_back();
  }

  /// Turns the coefficients of W into its values, times one integer, and takes h and the g_i from these.
  void transpose() {
    Integer common = 1;
    for (const Functional& each : coefficients_) fmpz_lcm(common.raw(), common.raw(), each.denominator.raw());
    values_.resize(staircase_.size());
    for (; !coefficients_.empty(); coefficients_.pop_back()) {
      Functional& top = coefficients_.back();
      Integer scale;
      fmpz_divexact(scale.raw(), common.raw(), top.denominator.raw());
      meter_.spend(values_.size() * (50 + common.bits() / 8));
      for (std::size_t slot = 0; slot < values_.size(); ++slot) {
        fmpz_poly_set_coeff_fmpz(values_[slot].raw(), std::ssize(coefficients_) - 1, (top.values[slot] *= scale).raw());
      }
    }
    numerators_.resize(found_.numerators.size());
    Integer content;
    fmpz_poly_content(content.raw(), values_[0].raw());
    for (const Staircase::Child child : staircase_.children(0)) {
      Integer own;
      fmpz_poly_content(own.raw(), values_[child.slot].raw());
      fmpz_gcd(content.raw(), content.raw(), own.raw());
    }
    fmpz_poly_scalar_divexact_fmpz(denominator_.raw(), values_[0].raw(), content.raw());
    for (const Staircase::Child child : staircase_.children(0)) {
      fmpz_poly_scalar_divexact_fmpz(numerators_[child.variable].raw(), values_[child.slot].raw(), content.raw());
    }
  }

  /// Whether `product` h = `factor` g_i at the roots of the modulus. The variable must be standard.
  bool is_product(const Univariate& product, const Univariate& factor, algebra::Variable variable) {
    Univariate left;
    Univariate right;
    fmpz_poly_mul(left.raw(), product.raw(), denominator_.raw());
    fmpz_poly_mul(right.raw(), factor.raw(), numerators_[variable].raw());
    meter_.spend(3 * work_to_make(right));
    fmpz_poly_sub(left.raw(), left.raw(), right.raw());
    return fmpz_poly_divides(right.raw(), left.raw(), modulus_.raw()) != 0;
  }

  /// W at the leading monomial comes from the other terms. A linear element needs no check, since W is linear.
  bool is_product_at_lead(std::size_t number) {
    const std::vector<algebra::MonomialId>& terms = basis_.polynomials[number].monomials;
    const std::vector<Integer>& element = space_.element(number);
    const algebra::Monomial lead = basis_.table.monomial(terms[0]);
    if (algebra::total_degree(lead) == 1) return true;
    Univariate product;
    for (std::size_t i = 1; i < terms.size(); ++i) {
      const Univariate& value = values_[staircase_.standard_slot(basis_.table.monomial(terms[i]))];
      meter_.spend(work_to_make(value) / 16);
      fmpz_poly_scalar_submul_fmpz(product.raw(), value.raw(), element[i].raw());
    }
    const algebra::Variable variable = lead[0].variable;
    const Slot parent = staircase_.standard_slot(algebra::cofactor(lead, algebra::Monomial{{variable, 1}}));
    Univariate factor;
    fmpz_poly_scalar_mul_fmpz(factor.raw(), values_[parent].raw(), element[0].raw());
    return is_product(product, factor, variable);
  }

  const Representation& found_;
  const modular::RationalSystem& basis_;
  Staircase& staircase_;
  meter::Meter& meter_;
  ExactFunctionals space_;
  Univariate modulus_;                   ///< A primitive factor of f that has all roots with a multiplicity above 1.
  std::deque<Functional> coefficients_;  ///< Of W modulo that, from the lowest.
  std::vector<Univariate> values_;       ///< Of the same, at the standard monomials.
  Univariate denominator_;
  std::vector<Univariate> numerators_;
};

}  // namespace

bool agrees_with_basis(const Representation& found, const modular::RationalSystem& basis, Staircase& staircase,
                       meter::Meter& meter) {
  const auto is_short = [&](const Univariate& each) { return each.degree() < found.eliminant.degree(); };
  if (found.with_multiplicity != staircase.size() || !is_short(found.denominator) ||
      !std::ranges::all_of(found.numerators, is_short) || !found.has_usable_denominator()) {
    return false;
  }
  BasisCheck check(found, basis, staircase, meter);
  return check.has_the_traces() && check.separates();
}

}  // namespace idealdim::solving
