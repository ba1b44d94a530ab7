#include "idealdim/solving/exact_functionals.hpp"

#include <algorithm>

namespace idealdim::solving {
namespace {

using algebra::Integer;

std::uint64_t work_of_product(const Integer& a, const Integer& b) {
  const std::uint64_t first = fmpz_size(a.raw());
  const std::uint64_t second = fmpz_size(b.raw());
  return 20 + std::max(first, second) * std::min<std::uint64_t>({first, second, 100});
}

}  // namespace

ExactFunctionals::ExactFunctionals(const modular::RationalSystem& basis, Staircase& staircase, meter::Meter& meter)
    : staircase_(staircase), meter_(meter) {
  for (const auto& polynomial : basis.polynomials) {
    Integer common = 1;
    for (const algebra::Rational& value : polynomial.coefficients) {
      meter.spend(10 * work_of_product(common, common));
      fmpz_lcm(common.raw(), common.raw(), &value.raw()->den);
    }
    std::vector<Integer>& element = elements_.emplace_back();
    for (const algebra::Rational& value : polynomial.coefficients) {
      fmpz_divexact(element.emplace_back().raw(), common.raw(), &value.raw()->den);
      multiply(element.back(), value.numerator());
    }
  }
}

void ExactFunctionals::multiply(Integer& value, const Integer& factor) {
  meter_.spend(work_of_product(value, factor));
  value *= factor;
}

void ExactFunctionals::add_product(Integer& sum, const Integer& a, const Integer& b) {
  if (a.is_zero()) return;
  meter_.spend(work_of_product(a, b));
  fmpz_addmul(sum.raw(), a.raw(), b.raw());
}

void ExactFunctionals::add(Vector& sum, const Vector& summand, const algebra::Rational& factor) {
  meter_.spend(sum.values.size() + 20 * work_of_product(sum.denominator, summand.denominator));
  const algebra::Rational ratio = factor * algebra::Rational(sum.denominator, summand.denominator);
  if (const Integer missing = ratio.denominator(); !missing.is_one()) {
    for (Integer& value : sum.values) multiply(value, missing);
    sum.denominator *= missing;
  }
  const Integer scale = ratio.numerator();
  for (std::size_t i = 0; i < sum.values.size(); ++i) add_product(sum.values[i], summand.values[i], scale);
}

void ExactFunctionals::extend(const Vector& functional, const Reduction& reduction) {
  std::vector<Integer>& values = extended_.values;
  values.resize(staircase_.slots());
  meter_.spend(10 * functional.values.size());
  std::ranges::copy(functional.values, values.begin());
  extended_.denominator = functional.denominator;
  Integer sum;
  Integer rest;
  for (std::size_t done = 0; done < reduction.steps.size(); ++done) {
    const Rewriting& step = *reduction.steps[done];
    const std::vector<Integer>& element = elements_[step.polynomial];
    sum = 0;
    for (std::size_t i = 0; i < step.tail.size(); ++i) add_product(sum, values[step.tail[i]], element[i + 1]);
    fmpz_neg(sum.raw(), sum.raw());
    meter_.spend(step.tail.size() + work_of_product(sum, element[0]));
    fmpz_tdiv_qr(values[step.target].raw(), rest.raw(), sum.raw(), element[0].raw());
    if (rest.is_zero()) continue;

    // The denominator grows by the least factor that makes this value an integer.
    const algebra::Rational value(sum, element[0]);
    const Integer missing = value.denominator();
    for (std::size_t i = 0; i < functional.values.size(); ++i) multiply(values[i], missing);
    for (std::size_t i = 0; i < done; ++i) multiply(values[reduction.steps[i]->target], missing);
    extended_.denominator *= missing;
    values[step.target] = value.numerator();
  }
}

ExactFunctionals::Vector ExactFunctionals::in_lowest_terms(Vector functional) {
  Integer common = functional.denominator;
  Integer rest;
  for (const Integer& value : functional.values) {
    if (common.is_one()) return functional;
    meter_.spend(2 * work_of_product(value, common));
    fmpz_mod(rest.raw(), value.raw(), common.raw());
    if (!rest.is_zero()) fmpz_gcd(common.raw(), common.raw(), rest.raw());
  }
  for (Integer& value : functional.values) fmpz_divexact(value.raw(), value.raw(), common.raw());
  fmpz_divexact(functional.denominator.raw(), functional.denominator.raw(), common.raw());
  return functional;
}

ExactFunctionals::Vector ExactFunctionals::values(const Vector& functional, const Reduction& reduction) {
  extend(functional, reduction);
  Vector result{{}, extended_.denominator};
  result.values.reserve(reduction.monomials.size());
  for (const Slot slot : reduction.monomials) result.values.push_back(extended_.values[slot]);
  return result;
}

ExactFunctionals::Vector ExactFunctionals::times(const Vector& functional, algebra::Variable variable) {
  return in_lowest_terms(values(functional, staircase_.products({variable})));
}

ExactFunctionals::Vector ExactFunctionals::times(const Vector& functional, const LinearForm<std::int64_t>& form) {
  const Reduction& products = staircase_.products(form.variables);
  extend(functional, products);
  Vector result = zero();
  result.denominator = extended_.denominator;
  auto product = products.monomials.begin();
  for (Integer& value : result.values) {
    for (const std::int64_t coefficient : form.coefficients) {
      add_product(value, extended_.values[*product++], coefficient);
    }
  }
  return in_lowest_terms(std::move(result));
}

}  // namespace idealdim::solving
