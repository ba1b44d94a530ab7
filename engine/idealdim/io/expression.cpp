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
  if (is_function_word(name.substr(0, name.find_first_of("(["))))
    return abridged(name) + " is not a polynomial operation";
  const std::string cause = abridged(name) + " is not declared; ";
  const std::string_view stem = name.substr(0, name.find_last_not_of("0123456789") + 1);
  if (variables.find(stem))
    return cause + "for a power write " + abridged(stem) + "^" + abridged(name.substr(stem.size()));
  for (const std::string& known : variables.names()) {
    if (lowered(known) == lowered(name)) return cause + "names are case-sensitive, and there is " + abridged(known);
  }
  return cause + "add it to the variables";
}

/// A coefficient of more bits is set aside, so that a long chain of numbers is not multiplied one by one.
constexpr std::uint64_t long_number_bits = 4096;

constexpr const char* raised_monomial = "Singular raises the whole monomial to this power; write * between its factors";
constexpr const char* negative_power = "not a polynomial: a variable has a negative exponent";

}  // namespace

void ExpressionParser::define(std::string_view name, Polynomial value, bool whole) {
  definitions_.insert_or_assign(std::string(name), Definition{std::move(value), whole});
}

void ExpressionParser::keep(const Polynomial& polynomial) {
  try {
    // A zero counts as a term, so that the limit also bounds the number of polynomials.
    expansion_.hold(polynomial.is_zero() ? Size{.terms = 1} : size_of(polynomial));
  } catch (const std::overflow_error& limit) {
    fail(lexer_.previous().begin, limit.what());
  }
}

void ExpressionParser::only_equation(std::vector<Polynomial>& polynomials) {
  if (lexer_.at(Symbol::end)) lexer_.fail("a polynomial is missing here");
  equation(polynomials);
  if (!lexer_.at(Symbol::end)) lexer_.fail("only one polynomial may stand here");
}

Polynomial ExpressionParser::polynomial() {
  Polynomial value = sum();
  keep(value);
  return value;
}

bool ExpressionParser::equation(std::vector<Polynomial>& polynomials) {
  if (lexer_.accept(Symbol::equation)) {
    const auto [left, right] = arguments();
    polynomials.push_back(expansion_.reduced(left - right));
    keep(polynomials.back());
    return true;
  }
  Polynomial left = sum();
  if (!lexer_.at(Symbol::equals)) {
    keep(left);
    polynomials.push_back(std::move(left));
    return false;
  }
  while (lexer_.accept(Symbol::equals)) {
    keep(left);
    const Token first = lexer_.token();
    Polynomial right = sum();
    if (!lexer_.at(Symbol::equals)) {
      if (!right.is_zero()) keep(right);
    } else if (lexer_.written({.begin = first.begin, .end = lexer_.previous().end}).find('\n') != std::string::npos) {
      lexer_.fail("a separator is missing before this equation; write a comma between equations");
    }
    polynomials.push_back(right.is_zero() ? std::move(left) : expansion_.reduced(left - right));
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
  return expansion_.reduced(total.build());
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
    } else if (lexer_.at(Symbol::divide)) {
      const bool after_number = lexer_.previous().symbol == Symbol::number;
      lexer_.advance();
      const std::size_t begin = lexer_.token().begin;
      Term divisor;
      const bool plain_ratio = lexer_.at(Symbol::number) && after_number && !lexer_.token().after_space;
      factor(divisor);
      if (plain_ratio && lexer_.source().dialect() == Dialect::singular && lexer_.previous().begin != begin) {
        fail(begin, "Singular raises the whole fraction to this power; put brackets around the base");
      }
      divide(product, std::move(divisor), begin);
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
    case Symbol::ratio:
      return ratio(product);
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
  const std::optional<algebra::Variable> variable = variables_.find(lexer_.spelling());
  if (!variable) return undeclared_factor(product);
  const bool after_digits = lexer_.previous().symbol == Symbol::number && !lexer_.token().after_space;
  lexer_.advance();
  if (short_monomials_ && after_digits && at_power()) fail(begin, raised_monomial);
  raise_variable(product, *variable, begin);
}

void ExpressionParser::raise_variable(Term& product, algebra::Variable variable, std::size_t offset) {
  const std::int64_t power = exponent();
  if (power < 0) fail(offset, negative_power);
  if (power > 0) product.powers.push_back({variable, static_cast<algebra::Exponent>(power)});
}

void ExpressionParser::undeclared_factor(Term& product) {
  const std::size_t begin = lexer_.token().begin;
  if (const auto defined = definitions_.find(lexer_.spelling()); defined != definitions_.end()) {
    if (exponents_ > 0 && !defined->second.whole) lexer_.fail("only the name of an integer can stand in an exponent");
    lexer_.advance();
    return multiply(product, expansion_.reduced(defined->second.value), exponent(), begin);
  }
  if (short_monomials_ && short_monomial(product)) {
    lexer_.advance();
    if (at_power()) fail(begin, raised_monomial);
    return;
  }
  if (in_script()) {
    lexer_.fail(abridged(lexer_.spelling()) +
                " is not declared as a variable or a polynomial; commands cannot be "
                "run, so write the polynomial out");
  }
  auto known = products_.find(lexer_.spelling());
  if (known == products_.end()) {
    const std::string name(lexer_.spelling());
    Variables::Split split = variables_.split(name);
    if (split.ways == 0 || is_function_word(name)) lexer_.fail(why_undeclared(name, variables_));
    if (split.ways > 1) {
      lexer_.fail(abridged(name) + " can be split into variables in several ways; write * between them");
    }
    known = products_.emplace(name, std::move(split.factors)).first;
  }
  // The exponent in "xy^2" belongs to y alone.
  for (const algebra::Variable each : known->second) product.powers.push_back({each, 1});
  product.powers.pop_back();
  lexer_.advance();
  raise_variable(product, known->second.back(), begin);
}

/// Multiplies by a word like "x2y", if it is made of one-letter variables and their exponents.
bool ExpressionParser::short_monomial(Term& product) {
  const std::string_view word = lexer_.spelling();
  for (std::size_t at = 0, end = 0; at < word.size(); at = end) {
    const std::optional<algebra::Variable> variable = variables_.find(word.substr(at, 1));
    if (!variable) return false;
    end = std::min(word.find_first_not_of("0123456789", at + 1), word.size());
    const auto power = end == at + 1 ? 1 : small_integer(word.substr(at + 1, end - at - 1));
    if (!power) throw algebra::ExponentOverflow();
    if (*power > 0)
      product.powers.push_back({*variable, algebra::checked_exponent(static_cast<std::uint64_t>(*power))});
  }
  return true;
}

void ExpressionParser::number_factor(Term& product) {
  const std::size_t begin = lexer_.token().begin;
  Rational value = number();
  const std::int64_t power = exponent();
  if (power != 1) return multiply(product, Polynomial::constant(std::move(value)), power, begin);
  scale(product, std::move(value));
}

void ExpressionParser::open() {
  if (!lexer_.at(Symbol::open)) lexer_.fail("a brace is expected, as in \\frac{1}{2}");
  if (++brackets_ > max_depth) lexer_.fail(too_deep);
  lexer_.advance();
}

void ExpressionParser::close(const Token& opener) {
  if (!lexer_.token().closes(opener)) {
    const std::string bracket = "the bracket at " + lexer_.source().place(opener.begin);
    if (lexer_.at(Symbol::end)) fail(opener.begin, bracket + " is not closed");
    lexer_.fail("\"" + abridged(lexer_.written(lexer_.token())) + "\" cannot stand inside " + bracket);
  }
  --brackets_;
  lexer_.advance();
}

Polynomial ExpressionParser::bracket() {
  const Token opener = lexer_.token();
  if (in_script() && opener.character != '(') lexer_.fail("a list cannot stand inside a polynomial");
  open();
  Polynomial inner = sum();
  close(opener);
  return inner;
}

std::pair<Polynomial, Polynomial> ExpressionParser::arguments() {
  const Token opener = lexer_.token();
  open();
  Polynomial first = polynomial();
  if (!lexer_.accept(Symbol::separator)) lexer_.fail("a comma and a second argument are expected");
  Polynomial second = sum();
  close(opener);
  return {std::move(first), std::move(second)};
}

void ExpressionParser::fraction(Term& product) {
  const std::size_t begin = lexer_.token().begin;
  lexer_.advance();
  multiply(product, bracket(), 1, begin);
  const std::size_t divisor_begin = lexer_.token().begin;
  Term divisor;
  multiply(divisor, bracket(), 1, divisor_begin);
  divide(product, std::move(divisor), divisor_begin);
  if (at_power()) lexer_.fail("put brackets around a fraction to raise it");
}

void ExpressionParser::ratio(Term& product) {
  const std::size_t begin = lexer_.token().begin;
  lexer_.advance();
  auto [top, bottom] = arguments();
  if (!top.is_constant()) fail(begin, "this must be a ratio of two numbers; write / to divide a polynomial");
  Term value;
  Term divisor;
  multiply(value, std::move(top), 1, begin);
  multiply(divisor, std::move(bottom), 1, begin);
  divide(value, std::move(divisor), begin);
  settle(value);
  multiply(product, Polynomial::constant(std::move(value.coefficient)), exponent(), begin);
}

std::int64_t ExpressionParser::exponent() {
  if (!at_power()) return 1;
  const bool raised = !lexer_.accept(Symbol::power);
  const std::size_t begin = lexer_.token().begin;
  std::optional<std::int64_t> value;
  if (raised) {
    value = small_integer(lexer_.spelling());
    lexer_.advance();
  } else {
    if (in_script() && exponents_ > 0 && brackets_ == brackets_at_exponent_) {
      lexer_.fail("systems differ on which of two powers comes first; write brackets");
    }
    if (++exponents_ > max_depth) lexer_.fail(too_deep);
    // An exponent is an integer in every characteristic.
    const std::uint64_t modulus = expansion_.modulus();
    const std::size_t outer = std::exchange(brackets_at_exponent_, brackets_);
    expansion_.set_modulus(0);
    Term power;
    factor(power);
    settle(power);
    expansion_.set_modulus(modulus);
    brackets_at_exponent_ = outer;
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
  if (const auto value = small_integer(lexer_.spelling())) {
    lexer_.advance();
    return *value;
  }
  std::string whole(lexer_.spelling());
  std::erase_if(whole, [](char c) { return c == '\\' || c == '\n'; });
  const std::string_view text = whole;
  lexer_.advance();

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
  // Over Q, since 0.5 has a value modulo 5 and 1/10 has none.
  const std::uint64_t modulus = expansion_.modulus();
  expansion_.set_modulus(0);
  if (scale != 0) expansion_.scale(value, expansion_.power(Rational(10), scale, exponents_ > 0));
  expansion_.set_modulus(modulus);
  if (modulus != 0 && !value.residue(modulus)) {
    fail(token.begin, "this number's denominator is zero modulo " + std::to_string(modulus));
  }
  return value;
}

void ExpressionParser::scale(Term& product, Rational factor) {
  if (!product.coefficient.is_one() && product.coefficient.bits() > long_number_bits) {
    expansion_.hold({.bits = static_cast<double>(product.coefficient.bits())});
    product.numbers.push_back(std::exchange(product.coefficient, 1));
  }
  expansion_.scale(product.coefficient, std::move(factor));
}

void ExpressionParser::settle(Term& product) const {
  if (!product.numbers.empty()) expansion_.scale(product.coefficient, std::exchange(product.numbers, {}));
}

void ExpressionParser::divide(Term& product, Term divisor, std::size_t offset) {
  settle(divisor);
  expansion_.reduce(divisor.coefficient);
  if (divisor.coefficient.is_zero()) {
    const std::uint64_t modulus = expansion_.modulus();
    fail(offset, modulus == 0 ? "division by zero" : "this divisor is zero modulo " + std::to_string(modulus));
  }
  if (!divisor.is_number()) {
    fail(offset, "not a polynomial: this divides by a variable; multiply the equation by the divisor");
  }
  scale(product, Rational(1) / divisor.coefficient);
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
  scale(product, std::move(value));
  if (base.is_zero()) return;
  for (const algebra::Power power : base.monomial(0)) {
    product.powers.push_back(
        {power.variable, algebra::checked_exponent(power.exponent * static_cast<std::uint64_t>(exponent))});
  }
}

/// Leaves `product` as the empty product, ready for the next term.
void ExpressionParser::add(algebra::PolynomialBuilder& total, Term& product) {
  normalise(product.powers);
  settle(product);
  expansion_.reduce(product.coefficient);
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
