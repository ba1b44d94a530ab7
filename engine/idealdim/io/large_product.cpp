#include "idealdim/io/large_product.hpp"

#include <flint/fmpq_mpoly.h>

#include <algorithm>
#include <iterator>

namespace idealdim::io {
namespace {

using algebra::Polynomial;

/// Two operands and a result in FLINT's form, in just the variables that occur.
class Workspace {
 public:
  Workspace(const Polynomial& a, const Polynomial& b) {
    std::ranges::set_union(a.variables(), b.variables(), std::back_inserter(variables_));
    fmpq_mpoly_ctx_init(ring_, static_cast<slong>(variables_.size()), ORD_LEX);
    for (fmpq_mpoly_struct* each : {a_, b_, result_}) fmpq_mpoly_init(each, ring_);
    load(a, a_);
    load(b, b_);
  }
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;
  ~Workspace() {
    for (fmpq_mpoly_struct* each : {a_, b_, result_}) fmpq_mpoly_clear(each, ring_);
    fmpq_mpoly_ctx_clear(ring_);
  }

  Polynomial product() {
    fmpq_mpoly_mul(result_, a_, b_, ring_);
    return result();
  }
  Polynomial power(algebra::Exponent exponent) {
    if (fmpq_mpoly_pow_ui(result_, a_, exponent, ring_) == 0) throw algebra::ExponentOverflow();
    return result();
  }

 private:
  void load(const Polynomial& from, fmpq_mpoly_t to) {
    // With whole coefficients FLINT need not rescale the earlier terms for each new one.
    const algebra::Rational common = content(from);
    std::vector<ulong> exponents(variables_.size());
    for (std::size_t i = 0; i < from.size(); ++i) {
      std::ranges::fill(exponents, 0);
      for (const algebra::Power power : from.monomial(i)) {
        exponents[std::ranges::lower_bound(variables_, power.variable) - variables_.begin()] = power.exponent;
      }
      const algebra::Rational whole = from.coefficient(i) / common;
      fmpz_mpoly_push_term_fmpz_ui(to->zpoly, &whole.raw()->num, exponents.data(), ring_->zctx);
    }
    fmpq_set(to->content, common.raw());
    fmpq_mpoly_reduce(to, ring_);
  }

  Polynomial result() {
    algebra::PolynomialBuilder sum;
    std::vector<ulong> exponents(variables_.size());
    algebra::Monomial monomial;
    for (slong i = 0; i < fmpq_mpoly_length(result_, ring_); ++i) {
      fmpq_mpoly_get_term_exp_ui(exponents.data(), result_, i, ring_);
      monomial.clear();
      for (std::size_t v = 0; v < variables_.size(); ++v) {
        if (exponents[v] != 0) monomial.push_back({variables_[v], algebra::checked_exponent(exponents[v])});
      }
      algebra::Rational coefficient;
      fmpq_mpoly_get_term_coeff_fmpq(coefficient.raw(), result_, i, ring_);
      sum.add(std::move(coefficient), monomial);
    }
    return sum.build();
  }

  std::vector<algebra::Variable> variables_;
  fmpq_mpoly_ctx_t ring_{};
  fmpq_mpoly_t a_{};
  fmpq_mpoly_t b_{};
  fmpq_mpoly_t result_{};
};

}  // namespace

Polynomial large_product(const Polynomial& a, const Polynomial& b) { return Workspace(a, b).product(); }

Polynomial large_power(const Polynomial& base, algebra::Exponent exponent) {
  return Workspace(base, {}).power(exponent);
}

}  // namespace idealdim::io
