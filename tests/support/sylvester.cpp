#include "support/sylvester.hpp"

#include <bit>
#include <map>

namespace idealdim::test_support {
namespace {

using algebra::Polynomial;
using algebra::Variable;
using Matrix = std::vector<std::vector<Polynomial>>;

/// Appends `count` shifted rows of the coefficients of `polynomial` in `v`.
void append_rows(Matrix& matrix, const Polynomial& polynomial, Variable v, std::size_t count) {
  const std::size_t degree = polynomial.degree(v);
  for (std::size_t shift = 0; shift < count; ++shift) {
    std::vector<Polynomial>& row = matrix.emplace_back(degree + count);
    for (std::size_t i = 0; i < polynomial.size(); ++i) {
      algebra::Monomial rest(polynomial.monomial(i).begin(), polynomial.monomial(i).end());
      Polynomial& entry = row[shift + degree - algebra::exponent_of(rest, v)];
      std::erase_if(rest, [&](algebra::Power power) { return power.variable == v; });
      entry = entry + Polynomial::term(polynomial.coefficient(i), rest);
    }
  }
}

/// Of the square at the left, by Laplace's expansion: the minors of the first columns, for each set of rows.
Polynomial determinant(const Matrix& matrix) {
  std::map<std::uint64_t, Polynomial> minors{{0, Polynomial::constant(1)}};
  for (std::size_t column = 0; column < matrix.size(); ++column) {
    std::map<std::uint64_t, Polynomial> larger;
    for (const auto& [rows, minor] : minors) {
      for (std::size_t i = 0; i < matrix.size(); ++i) {
        if ((rows >> i) % 2 != 0 || matrix[i][column].is_zero()) continue;
        Polynomial& sum = larger[rows | std::uint64_t{1} << i];
        sum = sum + algebra::Rational(std::popcount(rows >> i) % 2 == 0 ? 1 : -1) * (matrix[i][column] * minor);
      }
    }
    minors = std::move(larger);
  }
  return minors.empty() ? Polynomial() : minors.begin()->second;
}

}  // namespace

Polynomial sylvester_minor(const Polynomial& a, const Polynomial& b, Variable v, std::size_t k) {
  Matrix matrix;
  append_rows(matrix, a, v, b.degree(v) - k);
  append_rows(matrix, b, v, a.degree(v) - k);
  return determinant(matrix);
}

}  // namespace idealdim::test_support
