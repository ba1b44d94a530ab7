#include "idealdim/io/packed_writer.hpp"

#include <array>
#include <charconv>

#include "idealdim/io/text_writer.hpp"

namespace idealdim::io {
namespace {

void append_number(std::string& text, std::uint32_t value) {
  std::array<char, 10> digits{};
  text.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr);
}

void append_number(std::string& text, const algebra::Rational& value) { text += value.str(); }

}  // namespace

template <class Coefficient>
std::vector<std::string> to_texts(algebra::PackedSystem<Coefficient> system, const std::vector<std::string>& names,
                                  meter::Meter& meter) {
  std::vector<std::string> spellings(system.table.size());
  std::vector<std::string> texts;
  std::string text;
  for (auto& packed : system.polynomials) {
    const algebra::PackedPolynomial<Coefficient> polynomial = std::move(packed);
    text.clear();
    for (std::size_t i = 0; i < polynomial.size(); ++i) {
      const Coefficient& coefficient = polynomial.coefficients[i];
      const algebra::MonomialId monomial = polynomial.monomials[i];
      const std::size_t start = text.size();
      if (i > 0) text += '+';
      append_number(text, coefficient);
      if (i > 0 && text[start + 1] == '-') text.erase(start, 1);
      meter.spend(2 * (text.size() - start));
      if (system.table.degree(monomial) == 0) continue;

      const bool is_unit = text.back() == '1' && (text.size() == 1 || text.ends_with("+1") || text.ends_with("-1"));
      if (is_unit) {
        text.pop_back();
      } else {
        text += '*';
      }
      std::string& spelling = spellings[monomial];
      if (spelling.empty()) spelling = to_text(algebra::Polynomial::term(1, system.table.monomial(monomial)), names);
      text += spelling;
    }
    texts.push_back(text);
  }
  return texts;
}

template std::vector<std::string> to_texts(algebra::PackedSystem<algebra::Rational>, const std::vector<std::string>&,
                                           meter::Meter&);
template std::vector<std::string> to_texts(algebra::PackedSystem<std::uint32_t>, const std::vector<std::string>&,
                                           meter::Meter&);

}  // namespace idealdim::io
