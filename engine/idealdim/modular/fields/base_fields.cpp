#include "idealdim/modular/fields/base_fields.hpp"

namespace idealdim::modular {
namespace {

// A polynomial of degree below n is coded by its coefficients, as the digits of a number to the base p.

/// The product with x, where x^n is `rule`.
Digit times_x(Digit code, Digit rule, Prime prime, Digit size) {
  const Digit top = code / (size / prime);
  Digit shifted = code % (size / prime) * prime;
  Digit product = 0;
  for (Digit place = 1; place < size; place *= prime, shifted /= prime, rule /= prime) {
    product += (shifted % prime + top * (rule % prime)) % prime * place;
  }
  return product;
}

/// The powers of x, under the first rule that gives it the order size - 1. Then all that is not zero is a unit, so the
/// ring is a field.
std::vector<Digit> powers_of_a_generator(Prime prime, Digit size) {
  for (Digit rule = size - 1;; --rule) {
    if (rule % prime == 0) continue;  // Else x is a unit, and its powers come back to 1.
    std::vector<Digit> powers{1};
    for (Digit next = 1; (next = times_x(next, rule, prime, size)) != 1;) powers.push_back(next);
    if (powers.size() == size - 1) return powers;
  }
}

}  // namespace

TableBase::TableBase(Prime prime, Digit size) : units_(size - 1), one_plus_(powers_of_a_generator(prime, size)) {
  std::vector<Digit> digits(size);
  for (Digit exponent = 0; exponent < units_; ++exponent) digits[one_plus_[exponent]] = exponent + 1;
  for (Digit& code : one_plus_) code = digits[code - code % prime + (code + 1) % prime];
  residues_.assign(digits.begin(), digits.begin() + prime);
}

}  // namespace idealdim::modular
