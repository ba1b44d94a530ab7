#include "idealdim/io/lexer.hpp"

#include <algorithm>
#include <array>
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
  if (code == 0) return "this is not a text file: it holds a zero byte";
  std::array<char, 16> number{};
  std::snprintf(number.data(), number.size(), "U+%04X", static_cast<unsigned>(code));
  return "the character " + std::string(number.data()) + " has no meaning in a polynomial; # starts a comment";
}

}  // namespace

Lexer::Lexer(const Source& source, std::size_t begin, std::size_t end)
    : source_(&source), text_(std::string_view(source.text()).substr(0, end)), at_(std::min(begin, text_.size())) {
  token_.begin = token_.end = at_;
  advance();
}

void Lexer::advance() {
  previous_ = token_;
  token_.starts_line = previous_.symbol == Symbol::end;
  while (may_be_blank(peek()) && (skip_blank() || skip_comment() || skip_latex_layout())) {
  }
  token_.after_space = at_ != previous_.end;
  token_.begin = at_;
  respelled_ = false;
  token_.symbol = scan();
  token_.end = at_;
}

bool Lexer::skip(std::string_view expected) {
  if (!text_.substr(at_).starts_with(expected)) return false;
  at_ += expected.size();
  return true;
}

void Lexer::skip_digits() {
  while (is_digit(peek())) ++at_;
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
  if (peek() != '\\') return false;
  const std::string_view command = latex_command();
  if (command == "begin" || command == "end") {
    const bool has_columns = text_.substr(at_).starts_with("\\begin{array}{");
    skip_past("}", "this brace");
    if (has_columns) skip_past("}", "this brace");
    token_.starts_line = true;
    return true;
  }
  if (command == "[" && peek(2) >= 'A' && peek(2) <= 'Z' && is_ascii_letter(peek(3))) return false;
  const bool breaks = is_one_of(command, {"\\", "[", "]", "(", ")", "quad", "qquad"});
  const bool sizes = is_one_of(command, {"left", "right", "big", "Big", "bigl", "bigr", "Bigl", "Bigr"});
  if (!breaks && !sizes && !is_one_of(command, {",", ";", ":", "!", " ", "nonumber", "displaystyle"})) return false;
  at_ += 1 + command.size();
  token_.starts_line = token_.starts_line || breaks;
  return true;
}

Symbol Lexer::scan() {
  if (at_ == text_.size()) return Symbol::end;
  const char c = peek();
  if (is_ascii_letter(c) || (c == '_' && is_ascii_letter(peek(1)))) return scan_name();
  if (is_digit(c) || (c == '.' && is_digit(peek(1)))) return scan_number();
  if (c == '\\') return scan_latex();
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

Symbol Lexer::scan_number() {
  skip_digits();
  if (peek() == '.' && peek(1) != '.') {
    ++at_;
    skip_digits();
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
  while (scan_name_part()) {
  }
  return Symbol::name;
}

bool Lexer::scan_name_part() {
  const char c = peek();
  if (c == '[' || c == '(' || c == '_') {
    if (scan_index()) return c == '_' && (peek() == '\'' || peek() == '_');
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
  if (is_one_of(command, {"frac", "dfrac", "tfrac"})) return Symbol::fraction;
  if (command == "[") {  // Mathematica's \[Alpha], which is a small letter.
    command = text_.substr(at_, text_.find(']', at_) - at_);
    at_ = std::min(at_ + command.size() + 1, text_.size());
  }
  char32_t letter = greek_letter(command);
  if (letter == 0 && (command.empty() || command == "\n")) fail("a backslash cannot join lines; remove it");
  if (letter == 0) fail("\\" + abridged(command) + " is not a polynomial operation");
  if (text_[at_ - 1] == ']') letter |= 0x20U;
  respelled_ = true;
  spelling_.clear();
  append_utf8(spelling_, letter);
  while (scan_name_part()) {
  }
  return Symbol::name;
}

}  // namespace idealdim::io
