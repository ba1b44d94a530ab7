// How the exponents of a monomial are packed into machine words (Bachmann and Schönemann 1998).
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "idealdim/algebra/monomials/monomial.hpp"

namespace idealdim::algebra {

using Word = std::uint64_t;

/// Exponents and degrees stand in fields of equal width, in the sequence in which the order looks at them. So a product
/// is a sum of words, and a comparison is one of words, after flipping the fields in which less means larger.
/// The top bit of each field stays clear, which stops borrows and lets one subtraction compare all fields of a word.
class Packing {
 public:
  /// The narrowest packing that holds monomials of total degree `degree`.
  Packing(Variable variables, Order order, std::uint64_t degree);

  Variable variables() const { return static_cast<Variable>(field_of_.size()); }
  Order order() const { return order_; }
  std::size_t words() const { return words_; }
  std::uint64_t largest_degree() const { return field_mask_ >> 1; }

  void pack(MonomialView monomial, Word* packed) const;
  /// Multiplies by a power. The product's degree must fit.
  void multiply(Word* packed, Variable variable, std::uint64_t exponent) const;
  Monomial unpack(const Word* packed) const;
  std::uint64_t exponent(const Word* packed, Variable variable) const { return field(packed, field_of_[variable]); }
  std::uint64_t degree(const Word* packed) const { return field(packed, degree_field_); }

  /// Calls `visit(variable, exponent)` for each positive exponent, in no promised sequence.
  template <class Visit>
  void for_each_power(const Word* packed, Visit visit) const {
    for (std::size_t w = 0; w < words_; ++w) {
      for (Word rest = packed[w] & exponent_fields_[w]; rest != 0;) {
        const unsigned shift = static_cast<unsigned>(__builtin_ctzll(rest)) & ~(bits_ - 1);
        visit(variable_of_[(w * 64 + 64 - bits_ - shift) >> log_bits_], (rest >> shift) & field_mask_);
        rest &= ~(field_mask_ << shift);
      }
    }
  }

  /// A word that orders monomials wherever it differs.
  Word sort_key(const Word* packed) const { return packed[0] ^ flips_[0]; }
  std::strong_ordering compare(const Word* a, const Word* b) const {
    for (std::size_t w = 0; w < words_; ++w) {
      if (a[w] != b[w]) return (a[w] ^ flips_[w]) <=> (b[w] ^ flips_[w]);
    }
    return std::strong_ordering::equal;
  }
  bool divides(const Word* a, const Word* b) const {
    for (std::size_t w = 0; w < words_; ++w) {
      if (((b[w] - a[w]) & guards_) != 0) return false;
    }
    return true;
  }
  /// A bit for each field that is not zero, folded into one word. So a divisor's bits are among its multiple's.
  std::uint64_t mask(const Word* packed) const {
    const Word ones = guards_ >> (bits_ - 1);
    Word folded = 0;
    for (std::size_t w = 0; w < words_; ++w) folded |= (((packed[w] | guards_) - ones) & guards_) >> (w & (bits_ - 1));
    return folded;
  }

  /// Writes the exponents of a / gcd(a, b), with empty degree fields, and returns their sum.
  std::uint64_t colon(const Word* a, const Word* b, Word* quotient) const {
    Word sums = 0;
    for (std::size_t w = 0; w < words_; ++w) {
      quotient[w] = excess(a[w], b[w]) & exponent_fields_[w];
      sums += quotient[w];
    }
    return (sums * (guards_ >> (bits_ - 1))) >> (64 - bits_);
  }
  /// Writes the exponents of lcm(a, b), with full degree fields. That serves only as the dividend in `divides`.
  void join(const Word* a, const Word* b, Word* lcm) const {
    for (std::size_t w = 0; w < words_; ++w) lcm[w] = (b[w] + excess(a[w], b[w])) | ~(exponent_fields_[w] | guards_);
  }
  /// Writes those exponents of a that pass b's, with empty degree fields. It divides c just if a divides lcm(b, c).
  void part_above(const Word* a, const Word* b, Word* part) const {
    for (std::size_t w = 0; w < words_; ++w) {
      const Word above = ~((b[w] | guards_) - a[w]) & guards_;
      part[w] = a[w] & (above - (above >> (bits_ - 1))) & exponent_fields_[w];
    }
  }
  /// Whether `multiple`, a common multiple of a and b, is their least.
  bool is_lcm(const Word* a, const Word* b, const Word* multiple) const {
    for (std::size_t w = 0; w < words_; ++w) {
      if ((((b[w] + excess(a[w], b[w])) ^ multiple[w]) & exponent_fields_[w]) != 0) return false;
    }
    return true;
  }

 private:
  static constexpr std::size_t no_field = ~std::size_t{0};

  /// max(a - b, 0) in each field.
  Word excess(Word a, Word b) const {
    const Word difference = (a | guards_) - b;
    const Word kept = difference & guards_;
    return difference & (kept - (kept >> (bits_ - 1)));
  }
  std::size_t word_of(std::size_t field) const { return (field << log_bits_) / 64; }
  unsigned shift_of(std::size_t field) const { return 64 - bits_ - (field << log_bits_) % 64; }
  std::uint64_t field(const Word* packed, std::size_t index) const {
    return (packed[word_of(index)] >> shift_of(index)) & field_mask_;
  }

  Order order_;
  unsigned log_bits_ = 3;
  unsigned bits_ = 8;
  Word field_mask_ = 0;
  Word guards_ = 0;
  std::size_t words_ = 0;
  std::size_t degree_field_ = 0;
  std::vector<std::size_t>
      block_field_of_;  ///< Unless the order is graded: where the degree of each variable's block is.
  std::vector<std::uint32_t> field_of_;
  std::vector<Variable> variable_of_;
  std::vector<Word> flips_;
  std::vector<Word> exponent_fields_;
};

}  // namespace idealdim::algebra
