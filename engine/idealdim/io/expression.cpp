#include "idealdim/io/expression.hpp"

#include <algorithm>
#include <charconv>
#include <optional>
#include <utility>

#include "idealdim/io/limits.hpp"
#include "idealdim/io/unicode.hpp"
#include "idealdim/io/words.hpp"

namespace idealdim::io {
namespace {

using algebra::Polynomial;
using algebra::Rational;

/// The value of a signed or unsigned run of at most 18 digits.
std::optional<std::int64_t> small_integer(std::string_view text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  std::int64_t value = 0;
  const char* end = text.data() + text.size();
  if (text.empty() || text.size() > 18 || std::from_chars(text.data(), end, value).ptr != end) return std::nullopt;
  return value;
}

/// Sorts the powers by variable, and merges those of one variable.
void normalise(algebra::Monomial& powers) {
  const auto unordered = [](algebra::Power a, algebra::Power b) { return a.variable >= b.variable; };
  if (std::ranges::adjacent_find(powers, unordered) == powers.end()) return;
  std::ranges::sort(powers, {}, &algebra::Power::variable);
  std::size_t last = 0;
  for (std::size_t i = 1; i < powers.size(); ++i) {
    if (powers[i].variable == powers[last].variable) {
      powers[last].exponent = algebra::checked_exponent(std::uint64_t{powers[last].exponent} + powers[i].exponent);
    } else {
      powers[++last] = powers[i];
    }
  }
  powers.resize(last + 1);
}

/// Whether `lexer` is at a bracket that holds just one token, of the kind `inner`.
bool at_bracketed(Lexer lexer, Symbol inner) {
  return lexer.token().character == '(' && lexer.accept(Symbol::open) && lexer.accept(inner) && lexer.at(Symbol::close);
}

std::string why_undeclared(std::string_view name, const Variables& variables) {
  if (is_function_word(name)) return abridged(name) + " is not a polynomial operation";
  const std::string cause = abridged(name) + " is not declared; ";
  const std::string_view stem = name.substr(0, name.find_last_not_of("0123456789") + 1);
  if (variables.find(stem))
    return cause + "for a power write " + abridged(stem) + "^" + abridged(name.substr(stem.size()));
  for (const std::string& known : variables.names()) {
    if (lowered(known) == lowered(name)) return cause + "names are case-sensitive, and there is " + abridged(known);
  }
  return cause + "add it to the variables";
}

constexpr const char* negative_power = "not a polynomial: a variable has a negative exponent";

}  // namespace

bool ExpressionParser::equation(std::vector<Polynomial>& polynomials) {
  Polynomial left = sum();
  if (!lexer_.at(Symbol::equals)) {
    expansion_.hold(size_of(left));
    polynomials.push_back(std::move(left));
    return false;
  }
  while (lexer_.accept(Symbol::equals)) {
    expansion_.hold(size_of(left));
    const Token first = lexer_.token();
    Polynomial right = sum();
    if (!lexer_.at(Symbol::equals)) {
      expansion_.hold(size_of(right));
    } else if (lexer_.written({.begin = first.begin, .end = lexer_.previous().end}).find('\n') != std::string::npos) {
      lexer_.fail("a separator is missing before this equation; write a comma between equations");
    }
    polynomials.push_back(right.is_zero() ? std::move(left) : left - right);
    left = std::move(right);
  }
  return true;
}

// From here to `exponent` the functions call one another, at most `max_depth` brackets or exponents deep.

Polynomial ExpressionParser::sum() {
  const Size held_before = expansion_.held();
  algebra::PolynomialBuilder total;
  Term product;
  do {
    const std::size_t begin = lexer_.token().begin;
    try {
      const Size held_by_sum = expansion_.held();
      term(product);
      expansion_.release_to(held_by_sum);
      add(total, product);
    } catch (const std::overflow_error& limit) {
      fail(begin, limit.what());
    }
  } while ((lexer_.at(Symbol::plus) || lexer_.at(Symbol::minus)) && !line_ends_here());
  expansion_.release_to(held_before);
  return total.build();
}

void ExpressionParser::term(Term& product) {
  factor(product);
  bool after_division = false;
  while (true) {
    if (lexer_.at(Symbol::times)) {
      if (line_ends_here()) lexer_.fail("a line may not start with *; to wrap a line, put the * at its end");
      lexer_.advance();
      factor(product);
      after_division = false;
    } else if (lexer_.accept(Symbol::divide)) {
      const std::size_t begin = lexer_.token().begin;
      Term divisor;
      factor(divisor);
      divide(product, divisor, begin);
      after_division = !product.is_number();  // "1/2x" is half of x, but "y/2x" may be a quotient by 2x.
    } else if (lexer_.token().starts_operand() && !line_ends_here()) {
      check_juxtaposition(after_division);
      factor(product);
    } else {
      return;
    }
  }
}

void ExpressionParser::check_juxtaposition(bool after_division) const {
  const Token& token = lexer_.token();
  if (token.starts_line) {
    lexer_.fail("a separator is missing before this; write a comma between polynomials, or * between factors");
  }
  if (after_division) lexer_.fail("it is unclear whether this is part of the divisor; write * before it");
  if (lexer_.at(Symbol::number)) lexer_.fail("an operator is missing before this number; write *, ^ or a comma");
  if (!lexer_.at(Symbol::open)) {
    if (lexer_.at(Symbol::fraction) && lexer_.previous().symbol == Symbol::number) {
      lexer_.fail("this may be a mixed number or a product; write + or * before the fraction");
    }
    return;
  }
  if (at_bracketed(lexer_, Symbol::number)) {
    const bool after_whole_number = small_integer(lexer_.written(lexer_.previous())).has_value();
    if (token.after_space || !after_whole_number) {
      lexer_.fail("this may be a factor or the number of an equation; write * before a factor, or # before a comment");
    }
  }
  if (lexer_.previous().symbol == Symbol::name && !token.after_space &&
      (token.character == '[' || at_bracketed(lexer_, Symbol::name))) {
    lexer_.fail("this may be a factor, an index or a function's argument; write * before a factor");
  }
}

void ExpressionParser::factor(Term& product) {
  for (; lexer_.at(Symbol::plus) || lexer_.at(Symbol::minus); lexer_.advance()) {
    if (lexer_.at(Symbol::minus)) product.coefficient = -std::move(product.coefficient);
  }
  const Token first = lexer_.token();
  switch (first.symbol) {
    case Symbol::name:
      return variable_factor(product);
    case Symbol::number:
      return number_factor(product);
    case Symbol::fraction:
      return fraction(product);
    case Symbol::open: {
      Polynomial base = bracket();
      return multiply(product, std::move(base), exponent(), first.begin);
    }
    case Symbol::end:
      fail(lexer_.previous().begin, "the text ends in the middle of a polynomial");
    default:
      lexer_.fail("a number, a variable or a bracket is expected before \"" + abridged(lexer_.written(first)) + "\"");
  }
}

void ExpressionParser::variable_factor(Term& product) {
  const std::size_t begin = lexer_.token().begin;
  std::optional<algebra::Variable> variable = variables_.find(lexer_.spelling());
  if (!variable) {
    auto known = products_.find(lexer_.spelling());
    if (known == products_.end()) {
      const std::string name(lexer_.spelling());
      Variables::Split split = variables_.split(name);
      if (split.ways == 0 || is_function_word(name)) lexer_.fail(why_undeclared(name, variables_));
      if (split.ways > 1)
        lexer_.fail(abridged(name) + " can be split into variables in several ways; write * between them");
      known = products_.emplace(name, std::move(split.factors)).first;
    }
    // The exponent in "xy^2" belongs to y alone.
    for (const algebra::Variable each : known->second) product.powers.push_back({each, 1});
    variable = product.powers.back().variable;
    product.powers.pop_back();
  }
  lexer_.advance();
  const std::int64_t power = exponent();
  if (power < 0) fail(begin, negative_power);
  if (power > 0) product.powers.push_back({*variable, static_cast<algebra::Exponent>(power)});
}

void ExpressionParser::number_factor(Term& product) {
  const std::size_t begin = lexer_.token().begin;
  Rational value = number();
  const std::int64_t power = exponent();
  if (power != 1) return multiply(product, Polynomial::constant(std::move(value)), power, begin);
  expansion_.scale(product.coefficient, std::move(value));
}

Polynomial ExpressionParser::bracket() {
  const std::size_t begin = lexer_.token().begin;
  if (!lexer_.accept(Symbol::open)) lexer_.fail("a brace is expected, as in \\frac{1}{2}");
  ++brackets_;
  Polynomial inner = sum();
  --brackets_;
  if (!lexer_.accept(Symbol::close)) {
    lexer_.fail("\"" + abridged(lexer_.written(lexer_.token())) + "\" cannot stand inside the bracket at " +
                lexer_.source().place(begin));
  }
  return inner;
}

void ExpressionParser::fraction(Term& product) {
  const std::size_t begin = lexer_.token().begin;
  lexer_.advance();
  multiply(product, bracket(), 1, begin);
  const std::size_t divisor_begin = lexer_.token().begin;
  Term divisor;
  multiply(divisor, bracket(), 1, divisor_begin);
  divide(product, divisor, divisor_begin);
  if (lexer_.at(Symbol::power) || lexer_.at(Symbol::superscript))
    lexer_.fail("put brackets around a fraction to raise it");
}

std::int64_t ExpressionParser::exponent() {
  if (!lexer_.at(Symbol::power) && !lexer_.at(Symbol::superscript)) return 1;
  const bool raised = !lexer_.accept(Symbol::power);
  const std::size_t begin = lexer_.token().begin;
  std::optional<std::int64_t> value;
  if (raised) {
    value = small_integer(lexer_.spelling());
    lexer_.advance();
  } else {
    if (++exponents_ > max_depth) lexer_.fail(too_deep);
    Term power;
    factor(power);
    --exponents_;
    if (!power.is_number()) fail(begin, "not a polynomial: an exponent holds a variable");
    if (!power.coefficient.is_integer()) fail(begin, "not a polynomial: an exponent is not a whole number");
    const fmpz* whole = &power.coefficient.raw()->num;
    if (!COEFF_IS_MPZ(*whole)) value = *whole;
  }
  if (!value || static_cast<std::uint64_t>(std::abs(*value)) >= algebra::exponent_limit) {
    fail(begin, algebra::ExponentOverflow().what());
  }
  return *value;
}

Rational ExpressionParser::number() {
  const Token token = lexer_.token();
  const std::string_view text = lexer_.written(token);
  lexer_.advance();
  if (const auto value = small_integer(text)) return *value;

  const std::size_t mark = std::min(text.find_first_of("eE*"), text.size());
  std::string digits(text.substr(0, mark));
  std::int64_t scale = 0;
  if (mark < text.size()) {
    const std::string_view suffix = text.substr(mark, text.find_first_of("+-", mark) - mark);
    if (variables_.find(suffix)) {
      fail(token.begin, abridged(text) + " may be a power of ten or hold the variable " + abridged(suffix) +
                            "; write *10^ or *" + abridged(suffix));
    }
    const auto written = small_integer(text.substr(mark + (text[mark] == '*' ? 2 : 1)));
    if (!written || std::abs(*written) >= std::int64_t{algebra::exponent_limit}) throw algebra::ExponentOverflow();
    scale = *written;
  }
  if (const std::size_t point = digits.find('.'); point != std::string::npos) {
    digits.erase(point, 1);
    scale -= static_cast<std::int64_t>(digits.size() - point);
  }
  Rational value = algebra::Integer::from_decimal(digits);
  if (scale != 0) expansion_.scale(value, expansion_.power(Rational(10), scale, exponents_ > 0));
  if (characteristic_ != 0 && !value.residue(characteristic_)) {
    fail(token.begin, "this number's denominator is zero modulo " + std::to_string(characteristic_));
  }
  return value;
}

void ExpressionParser::divide(Term& product, const Term& divisor, std::size_t offset) const {
  if (divisor.coefficient.is_zero()) fail(offset, "division by zero");
  if (!divisor.is_number())
    fail(offset, "not a polynomial: this divides by a variable; multiply the equation by the divisor");
  if (characteristic_ != 0 && divisor.coefficient.residue(characteristic_) == 0U) {
    fail(offset, "this divisor is zero modulo " + std::to_string(characteristic_));
  }
  expansion_.scale(product.coefficient, Rational(1) / divisor.coefficient);
}

void ExpressionParser::multiply(Term& product, Polynomial base, std::int64_t exponent, std::size_t offset) {
  if (exponent < 0 && !base.is_constant()) fail(offset, negative_power);
  if (exponent == 0) return;
  if (base.size() > 1) {
    if (exponent > 1) base = expansion_.power(base, static_cast<algebra::Exponent>(exponent));
    expansion_.hold(size_of(base));
    product.sums.push_back(std::move(base));
    return;
  }
  Rational value =
      expansion_.power(base.is_zero() ? Rational(0) : base.coefficient(0), std::abs(exponent), exponents_ > 0);
  if (exponent < 0) return divide(product, {.coefficient = std::move(value)}, offset);
  expansion_.scale(product.coefficient, std::move(value));
  if (base.is_zero()) return;
  for (const algebra::Power power : base.monomial(0)) {
    product.powers.push_back(
        {power.variable, algebra::checked_exponent(power.exponent * static_cast<std::uint64_t>(exponent))});
  }
}

/// Leaves `product` as the empty product, ready for the next term.
void ExpressionParser::add(algebra::PolynomialBuilder& total, Term& product) {
  normalise(product.powers);
  Rational coefficient = std::exchange(product.coefficient, 1);
  if (!product.sums.empty()) {
    if (!coefficient.is_one() || !product.powers.empty()) {
      product.sums.push_back(Polynomial::term(std::move(coefficient), product.powers));
    }
    const Polynomial expanded = expansion_.product(std::exchange(product.sums, {}));
    expansion_.hold(size_of(expanded));
    total.add(expanded);
  } else {
    expansion_.hold(size_of(coefficient, product.powers));
    total.add(std::move(coefficient), product.powers);
  }
  product.powers.clear();
}

}  // namespace idealdim::io
