#include "idealdim/io/lexer.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdio>
#include <initializer_list>

#include "idealdim/io/unicode.hpp"

namespace idealdim::io {
namespace {

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

bool is_word_character(char c) { return is_ascii_letter(c) || is_digit(c); }

/// Whether blank space or a comment can start with `c`.
bool may_be_blank(char c) { return !is_word_character(c) && c != '*' && c != '^' && c != '+'; }

std::string why_unreadable(char32_t code) {
  const auto among = [&](std::u32string_view codes) { return codes.find(code) != std::u32string_view::npos; };
  if (among(U"<>≤≥≠")) return "only equations can be read, not inequalities";
  if (among(U"√∛|!∞")) return "not a polynomial: only + - * / and whole powers can be read";
  if (among(U"\"'`“”‘")) return "a quotation mark cannot be read; write the polynomials without quotes";
  if (among(U"±∓")) return "a sign must be + or -; write each case as a system of its own";
  if (among(U"…⋯")) return "an ellipsis cannot be read; write everything out";
  if (code == 0xFFFD) return "the text's encoding is damaged here; save the file as UTF-8";
  if (code == 0) return has_zero_byte;
  std::array<char, 16> number{};
  std::snprintf(number.data(), number.size(), "U+%04X", static_cast<unsigned>(code));
  return "the character " + std::string(number.data()) + " has no meaning in a polynomial; # starts a comment";
}

}  // namespace

Lexer::Lexer(const Source& source, std::size_t begin, std::size_t end, bool plain_numbers)
    : source_(&source),
      in_script_(source.dialect() != Dialect::text),
      plain_numbers_(plain_numbers || source.dialect() == Dialect::singular),
      text_(std::string_view(source.text()).substr(0, end)),
      at_(std::min(begin, text_.size())) {
  token_.begin = token_.end = at_;
  advance();
}

void Lexer::advance() {
  previous_ = token_;
  token_.starts_line = previous_.symbol == Symbol::end;
  while (may_be_blank(peek()) &&
         (skip_blank() || (in_script_ ? skip_script_comment() : skip_comment() || skip_latex_layout()))) {
  }
  token_.after_space = at_ != previous_.end;
  token_.begin = at_;
  respelled_ = false;
  token_.symbol = scan();
  token_.end = at_;
}

std::optional<std::uint64_t> Lexer::whole_number() const {
  if (!at(Symbol::number)) return std::nullopt;
  const std::string_view digits = spelling();
  std::uint64_t value = 0;
  const auto [end, fault] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  return fault == std::errc() && end == digits.data() + digits.size() ? std::optional(value) : std::nullopt;
}

bool Lexer::skip(std::string_view expected) {
  if (!text_.substr(at_).starts_with(expected)) return false;
  at_ += expected.size();
  return true;
}

void Lexer::skip_digits() {
  while (is_digit(peek())) ++at_;
  // Maple and Mathematica wrap a long number with a backslash.
  while (peek() == '\\' && peek(1) == '\n' && is_digit(peek(2))) {
    for (at_ += 2; is_digit(peek());) ++at_;
  }
}

void Lexer::skip_past(std::string_view closer, const char* what) {
  const std::size_t found = text_.find(closer, at_ + 2);
  if (found == std::string_view::npos) source_->fail(at_, std::string(what) + " is not closed");
  if (text_.substr(at_, found - at_).find('\n') != std::string_view::npos) token_.starts_line = true;
  at_ = found + closer.size();
}

bool Lexer::skip_blank() {
  const char c = peek();
  if (c == '\n') token_.starts_line = true;
  std::size_t bytes = c == ' ' || c == '\n' || c == '\t' || c == '\v' ? 1 : 0;
  if (c == '\x1A' && at_ + 1 == text_.size()) bytes = 1;  // The end-of-file mark of DOS.
  if (!is_ascii(c) && as_symbol(character_at(text_, at_).code) == ' ') bytes = character_at(text_, at_).bytes;
  at_ += bytes;
  return bytes != 0;
}

bool Lexer::skip_comment() {
  const char c = peek();
  if ((c == '/' || c == '(') && peek(1) == '*') {
    skip_past(c == '/' ? "*/" : "*)", "this comment");
    return true;
  }
  // After an operand, "//", "%" and "--" could be arithmetic.
  const bool slashes = c == '/' && peek(1) == '/';
  const bool dashes = c == '-' && peek(1) == '-' && (peek(2) == ' ' || peek(2) == '\n');
  if (c != '#' && c != '%' && !slashes && !dashes) return false;
  if (c != '#' && !token_.starts_line && previous_.symbol != Symbol::separator) {
    const std::size_t next = text_.find_first_not_of(' ', at_ + 2);
    const bool words_follow = at_ != previous_.end && (next == std::string_view::npos || !is_digit(text_[next]));
    if (!slashes || !words_follow) source_->fail(at_, "this may be an operator or a comment; start a comment with #");
  }
  at_ = std::min(text_.find('\n', at_), text_.size());
  return true;
}

bool Lexer::skip_script_comment() {
  const bool singular = source_->dialect() == Dialect::singular;
  if (peek() != (singular ? '/' : '-') || (peek(1) != peek() && peek(1) != '*')) return false;
  if (peek(1) == '*') {
    skip_past(singular ? "*/" : "*-", "this comment");
  } else {
    at_ = std::min(text_.find('\n', at_), text_.size());
  }
  return true;
}

/// A backslash that joins two lines, as in Python, Maple and Mathematica.
bool Lexer::skip_line_joint() {
  if (peek(1) != '\n') return false;
  if (at_ > 0 && is_word_character(text_[at_ - 1]) && is_word_character(peek(2))) {
    source_->fail(at_, "this backslash may split a name or stand between factors; join the two lines");
  }
  at_ += 2;
  return true;
}

std::string_view Lexer::latex_command() const {
  std::size_t length = 0;
  while (is_ascii_letter(peek(1 + length))) ++length;
  return text_.substr(at_ + 1, std::max<std::size_t>(length, 1));
}

bool Lexer::skip_latex_layout() {
  if (peek() == '$' || (peek() == '&' && peek(1) != '&')) {
    // Between two operands a column mark or the end of a formula is no product, so it counts as a line end.
    const std::size_t next = text_.find_first_not_of(' ', ++at_);
    const bool aligns =
        next != std::string_view::npos && std::string_view("=+-").find(text_[next]) != std::string::npos;
    if (text_[at_ - 1] == '$' || !aligns) token_.starts_line = true;
    return true;
  }
  return peek() == '\\' && (skip_line_joint() || skip_latex_command());
}

bool Lexer::skip_latex_command() {
  const std::string_view command = latex_command();
  if (command == "label" || command == "tag" || command == "hspace") {
    skip_past("}", "this brace");
    return true;
  }
  // The large brace before a system has no partner.
  if (skip("\\right.")) return true;
  if (text_.substr(at_).starts_with("\\left\\{")) {
    const std::size_t next = std::min(text_.find_first_not_of(" \t\n", at_ + 7), text_.size());
    if (text_.substr(next).starts_with("\\begin")) {
      at_ = next;
      return true;
    }
  }
  if (command == "begin" || command == "end") {
    const bool has_columns = text_.substr(at_).starts_with("\\begin{array}{") ||
                             text_.substr(at_).starts_with("\\begin{alignat") ||
                             text_.substr(at_).starts_with("\\begin{alignedat");
    skip_past("}", "this brace");
    if (has_columns) skip_past("}", "this brace");
    token_.starts_line = true;
    return true;
  }
  if (command == "[" && peek(2) >= 'A' && peek(2) <= 'Z' && is_ascii_letter(peek(3))) return false;
  const bool breaks = is_one_of(command, {"\\", "[", "]", "(", ")", "quad", "qquad", "cr", "newline"});
  const bool sizes = is_one_of(command, {"left", "right", "big", "Big", "bigl", "bigr", "Bigl", "Bigr", "bigg", "Bigg",
                                         "biggl", "biggr", "Biggl", "Biggr"});
  if (!breaks && !sizes && !is_one_of(command, {",", ";", ":", "!", " ", "nonumber", "notag", "displaystyle"}))
    return false;
  at_ += 1 + command.size();
  if (command == "\\" && peek() == '[') {  // The gap in "\\[2pt]".
    const std::string_view gap = text_.substr(at_, 12);
    const std::size_t unit = std::min(gap.find_first_not_of("-.0123456789", 1), gap.size());
    if (is_one_of(gap.substr(unit, 3), {"pt]", "mm]", "cm]", "em]", "ex]", "in]"})) at_ += unit + 3;
  }
  token_.starts_line = token_.starts_line || breaks;
  return true;
}

Symbol Lexer::scan() {
  if (at_ == text_.size()) return Symbol::end;
  const char c = peek();
  if (is_ascii_letter(c) || (c == '_' && is_ascii_letter(peek(1)))) return scan_name();
  if (is_digit(c) || (c == '.' && is_digit(peek(1)))) return scan_number();
  if (c == '\\' && !in_script_) return scan_latex();
  if (is_ascii(c)) {
    ++at_;
    return scan_sign(c);
  }
  const Character next = character_at(text_, at_);
  if (as_letter(next.code) != 0) return scan_name();
  if (as_superscript(next.code) != 0) return scan_superscript();
  at_ += next.bytes;
  return scan_sign(as_symbol(next.code));
}

Symbol Lexer::scan_sign(char sign) {
  token_.character = sign;
  if (in_script_ && std::string_view("+-*/^=()[]{},;:").find(sign) == std::string_view::npos) {
    return scan_script_sign(sign);
  }
  switch (sign) {
    case '+':
      return Symbol::plus;
    case '-':
      return Symbol::minus;
    case '*':
      return skip("*") ? Symbol::power : Symbol::times;
    case '/':
      return Symbol::divide;
    case '^':
      return Symbol::power;
    case '=':
      skip("=");
      return Symbol::equals;
    case '(':
    case '[':
    case '{':
      return Symbol::open;
    case ')':
    case ']':
    case '}':
      return Symbol::close;
    case '&':
      skip("&");
      return Symbol::separator;
    case ',':
    case ';':
      return Symbol::separator;
    case ':':
      skip("=");
      return Symbol::colon;
    case '.':
      if (peek() == '.') fail(why_unreadable(U'…'));
      return Symbol::full_stop;
    default:
      fail(why_unreadable(sign == '!' && peek() == '=' ? U'≠' : character_at(text_, token_.begin).code));
  }
}

Symbol Lexer::scan_script_sign(char sign) {
  if (sign == '.' && skip(".")) return Symbol::range;
  if (sign != '"') return Symbol::other;
  for (; peek() != '"'; at_ += peek() == '\\' ? 2 : 1) {
    if (at_ >= text_.size()) fail("this string is not closed");
  }
  ++at_;
  return Symbol::quoted;
}

Symbol Lexer::scan_number() {
  skip_digits();
  if (peek() == '.' && peek(1) != '.') {
    ++at_;
    skip_digits();
  } else if (plain_numbers_) {
    return Symbol::number;
  } else if (in_script_ && peek() == '_' && is_ascii_letter(peek(1))) {  // Macaulay2's 1_R.
    respell();
    for (++at_; is_word_character(peek());) ++at_;
    return Symbol::number;
  }
  // A power of ten, as in 1e-3 or Mathematica's 1*^-3.
  std::size_t mark = peek() == 'e' || peek() == 'E' ? 1 : 0;
  if (peek() == '*' && peek(1) == '^') mark = 2;
  if (mark != 0) {
    if (peek(mark) == '+' || peek(mark) == '-') ++mark;
    if (is_digit(peek(mark))) {
      at_ += mark;
      skip_digits();
    }
  }
  return Symbol::number;
}

void Lexer::respell() {
  if (!respelled_) spelling_ = text_.substr(token_.begin, at_ - token_.begin);
  respelled_ = true;
}

Symbol Lexer::scan_name() {
  while (is_word_character(peek())) ++at_;
  if (peek() == '(' || peek() == '[') {
    const std::string_view word = text_.substr(token_.begin, at_ - token_.begin);
    if (peek() == '(' && (word == "ideal" || (in_script_ && word == "GF"))) return Symbol::name;
    if (!in_script_ && (word == "Rational" || word == "Fraction")) return Symbol::ratio;
    if (!in_script_ && word == "Eq" && peek() == '(') return Symbol::equation;
    if (word == "Subscript" && scan_subscript_call()) return Symbol::name;
  }
  while (scan_name_part()) {
  }
  return Symbol::name;
}

bool Lexer::scan_name_part() {
  const char c = peek();
  if (c == '[' || c == '(' || c == '_') {
    if (scan_index()) {
      while (c != '_' && peek() == c && scan_index()) {  // x(1)(2) and x[1][2].
      }
      return c == '_' && (peek() == '\'' || peek() == '_');
    }
    if (c != '_') return false;
  }
  if (is_word_character(c) || c == '_' || c == '\'') {
    if (respelled_) spelling_ += c;
    ++at_;
    return true;
  }
  if (is_ascii(c)) return false;
  const Character next = character_at(text_, at_);
  if (as_subscript(next.code) != 0) {
    respell();
    spelling_ += '_';
    for (Character digit = next; as_subscript(digit.code) != 0; digit = character_at(text_, at_)) {
      spelling_ += as_subscript(digit.code);
      at_ += digit.bytes;
    }
    return false;
  }
  const char32_t letter = as_symbol(next.code) == '\'' ? U'\'' : as_letter(next.code);
  if (letter == 0) return false;
  respell();
  append_utf8(spelling_, letter);
  at_ += next.bytes;
  return true;
}

/// One of [1,2], (1,2), _(1,2) and _{i,j}. Spaces are dropped, and so are the braces of a single subscript.
bool Lexer::scan_index() {
  const std::size_t open = peek() == '_' ? 1 : 0;
  const std::size_t kind = std::string_view("([{").find(peek(open));
  if (kind == std::string_view::npos) return false;
  const bool braces = peek(open) == '{';
  std::string index;
  std::size_t close = open + 1;
  for (; peek(close) != std::string_view(")]}")[kind]; ++close) {
    const char c = peek(close);
    const bool follows_part = !index.empty() && index.back() != ',';
    if (c == ' ' && !(follows_part && is_word_character(peek(close + 1)))) continue;
    if (!is_digit(c) && !(c == ',' && follows_part) && !(braces && is_ascii_letter(c))) return false;
    index += c;
  }
  if (index.empty() || index.back() == ',') return false;
  respell();
  if (open != 0) spelling_ += '_';
  const bool bare = open != 0 && index.find(',') == std::string::npos;
  spelling_ += bare ? index : peek(open) + index + peek(close);
  at_ += close + 1;
  return true;
}

/// The rest of Mathematica's Subscript[x, 1].
bool Lexer::scan_subscript_call() {
  std::size_t comma = 1;
  while (is_ascii_letter(peek(comma))) ++comma;
  const std::size_t first = comma + (peek(comma + 1) == ' ' ? 2 : 1);
  std::size_t close = first;
  while (is_digit(peek(close))) ++close;
  if (peek() != '[' || comma == 1 || peek(comma) != ',' || close == first || peek(close) != ']') return false;
  respelled_ = true;
  spelling_.assign(text_.substr(at_ + 1, comma - 1)).append("_").append(text_.substr(at_ + first, close - first));
  at_ += close + 1;
  return true;
}

Symbol Lexer::scan_superscript() {
  respell();
  for (Character next = character_at(text_, at_); as_superscript(next.code) != 0; next = character_at(text_, at_)) {
    spelling_ += as_superscript(next.code);
    at_ += next.bytes;
  }
  const std::size_t sign = is_digit(spelling_.front()) ? 0 : 1;
  if (spelling_.size() == sign || spelling_.find_first_of("+-", sign) != std::string::npos) {
    fail("a raised exponent must be a whole number");
  }
  return Symbol::superscript;
}

Symbol Lexer::scan_latex() {
  std::string_view command = latex_command();
  at_ += 1 + command.size();
  if (command == "{" || command == "}") return scan_sign(command.front());
  if (command == "langle" || command == "rangle") return scan_sign(command == "langle" ? '[' : ']');
  if (is_one_of(command, {"cdot", "times", "ast"})) return Symbol::times;
  if (is_one_of(command, {"frac", "dfrac", "tfrac", "cfrac"})) return Symbol::fraction;
  if (command == "[") {  // Mathematica's \[Alpha], which is a small letter.
    command = text_.substr(at_, text_.find(']', at_) - at_);
    at_ = std::min(at_ + command.size() + 1, text_.size());
  }
  char32_t letter = greek_letter(command);
  if (command == "ell") letter = U'ℓ';
  if (command.empty()) fail("this backslash has no meaning; remove it");
  if (letter == 0 && command.ends_with("dots")) fail(why_unreadable(U'…'));
  if (letter == 0) fail("\\" + abridged(command) + " is not a polynomial operation");
  if (text_[at_ - 1] == ']' && letter != U'ℓ') letter |= 0x20U;
  respelled_ = true;
  spelling_.clear();
  append_utf8(spelling_, letter);
  while (scan_name_part()) {
  }
  return Symbol::name;
}

}  // namespace idealdim::io
