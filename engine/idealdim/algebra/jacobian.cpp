#include "idealdim/algebra/jacobian.hpp"

#include <algorithm>

namespace idealdim::algebra {
namespace {

/// Rows in echelon form, to which others are added one by one. FLINT's own could not be interrupted.
class GrowingEchelon {
 public:
  GrowingEchelon(std::size_t columns, nmod_t modulus) : pivots_(columns), modulus_(modulus) {}

  void add(std::vector<ulong> row, meter::Meter& meter) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      if (row[column] == 0) continue;
      const auto size = static_cast<slong>(row.size() - column);
      meter.spend(20 + 2 * static_cast<std::uint64_t>(size));
      if (pivots_[column].empty()) {
        pivots_[column].resize(row.size() - column);
        return _nmod_vec_scalar_mul_nmod(pivots_[column].data(), &row[column], size, nmod_inv(row[column], modulus_),
                                         modulus_);
      }
      _nmod_vec_scalar_addmul_nmod(&row[column], pivots_[column].data(), size, nmod_neg(row[column], modulus_),
                                   modulus_);
    }
  }
  bool has_pivot(std::size_t column) const { return !pivots_[column].empty(); }

 private:
  std::vector<std::vector<ulong>> pivots_;  ///< Each from its first entry on, which is 1.
  nmod_t modulus_;
};

}  // namespace

Polynomial derivative(const Polynomial& polynomial, Variable variable, Ring ring) {
  PolynomialBuilder sum;
  const Monomial lost{{variable, 1}};
  for (std::size_t i = 0; i < polynomial.size(); ++i) {
    const MonomialView monomial = polynomial.monomial(i);
    if (const Exponent exponent = exponent_of(monomial, variable); exponent != 0) {
      sum.add(polynomial.coefficient(i) * Rational(std::int64_t{exponent}), cofactor(monomial, lost));
    }
  }
  return ring.image(sum.build());
}

std::vector<Variable> independent_columns(std::span<const Polynomial> equations, std::span<const Variable> columns,
                                          std::span<const std::uint64_t> point, std::uint64_t prime,
                                          meter::Meter& meter) {
  nmod_t modulus;
  nmod_init(&modulus, prime);
  std::vector<Variable> places(point.size(), no_variable);
  for (Variable place = 0; place < columns.size(); ++place) places[columns[place]] = place;
  GrowingEchelon echelon(columns.size(), modulus);
  for (const Polynomial& equation : equations) {
    std::vector<ulong> row(columns.size());
    meter.spend(columns.size());
    for (std::size_t i = 0; i < equation.size(); ++i) {
      const MonomialView monomial = equation.monomial(i);
      const ulong coefficient = equation.coefficient(i).residue(prime).value();
      meter.spend(30 + 15 * monomial.size() * monomial.size());
      for (const Power by : monomial) {
        if (places[by.variable] == no_variable) continue;
        ulong value = nmod_mul(coefficient, by.exponent % prime, modulus);
        for (const auto [variable, exponent] : monomial) {
          const ulong power = nmod_pow_ui(point[variable], exponent - (variable == by.variable ? 1 : 0), modulus);
          value = nmod_mul(value, power, modulus);
        }
        row[places[by.variable]] = nmod_add(row[places[by.variable]], value, modulus);
      }
    }
    echelon.add(std::move(row), meter);
  }
  std::vector<Variable> independent;
  for (std::size_t place = 0; place < columns.size(); ++place) {
    if (echelon.has_pivot(place)) independent.push_back(columns[place]);
  }
  return independent;
}

}  // namespace idealdim::algebra
