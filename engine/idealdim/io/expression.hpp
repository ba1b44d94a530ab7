// Parses and expands one polynomial:
//
//     equation = sum {"=" sum}
//     sum      = term {("+" | "-") term}
//     term     = factor {["*" | "/"] factor}
//     factor   = {"+" | "-"} atom [superscript | "^" factor]
//     atom     = number | name | "(" sum ")" | "\frac" "{" sum "}" "{" sum "}"
//
// A term without brackets goes straight into its sum, so an expanded polynomial is read without any arithmetic.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "idealdim/algebra/polynomial.hpp"
#include "idealdim/io/expansion.hpp"
#include "idealdim/io/lexer.hpp"
#include "idealdim/io/names.hpp"

namespace idealdim::io {

class ExpressionParser {
 public:
  /// If `lines_separate`, a line end outside brackets ends an expression that is complete there.
  /// The results are over Q; `characteristic` only serves to refuse a division by a multiple of it.
  ExpressionParser(Lexer& lexer, const Variables& variables, std::uint64_t characteristic, bool lines_separate)
      : lexer_(lexer), variables_(variables), characteristic_(characteristic), lines_separate_(lines_separate) {}

  /// Appends the polynomial, or a-b and b-c for "a = b = c". Returns whether it was an equation.
  bool equation(std::vector<algebra::Polynomial>& polynomials);

 private:
  /// A product under construction.
  struct Term {
    algebra::Rational coefficient = 1;
    algebra::Monomial powers{};               ///< In the order written, with repeats.
    std::vector<algebra::Polynomial> sums{};  ///< The factors that have several terms.
    bool is_number() const { return powers.empty() && sums.empty(); }
  };

  algebra::Polynomial sum();
  void term(Term& product);
  void check_juxtaposition(bool after_division) const;
  void factor(Term& product);
  void variable_factor(Term& product);
  void number_factor(Term& product);
  algebra::Polynomial bracket();
  void fraction(Term& product);
  /// The exponent that follows, or 1.
  std::int64_t exponent();
  algebra::Rational number();
  void divide(Term& product, const Term& divisor, std::size_t offset) const;
  void multiply(Term& product, algebra::Polynomial base, std::int64_t exponent, std::size_t offset);
  void add(algebra::PolynomialBuilder& total, Term& product);

  bool line_ends_here() const { return lines_separate_ && brackets_ == 0 && lexer_.token().starts_line; }
  [[noreturn]] void fail(std::size_t offset, const std::string& cause) const { lexer_.source().fail(offset, cause); }

  Lexer& lexer_;
  const Variables& variables_;
  std::uint64_t characteristic_;
  bool lines_separate_;
  std::size_t brackets_ = 0;                          ///< How many are open.
  std::size_t exponents_ = 0;                         ///< How many exponents the parser is inside.
  NameMap<std::vector<algebra::Variable>> products_;  ///< The words like "xy" that were met so far.
  Expansion expansion_;
};

}  // namespace idealdim::io
