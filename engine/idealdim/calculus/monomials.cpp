#include "idealdim/calculus/monomials.hpp"

#include <algorithm>
#include <bit>
#include <new>

namespace idealdim::calculus {
namespace {

constexpr MonomialId vacant = ~MonomialId{0};

}  // namespace

Monomials::Monomials(std::size_t variables)
    : words_(std::max<std::size_t>(1, (variables + 63) / 64)), slots_(1024, vacant), scratch_(words_) {
  intern();
}

std::vector<Variable> Monomials::variables(MonomialId a) const {
  std::vector<Variable> list;
  list.reserve(degrees_[a]);
  for (std::size_t word = 0; word < words_; ++word) {
    for (std::uint64_t rest = bits(a)[word]; rest != 0; rest &= rest - 1) {
      list.push_back(static_cast<Variable>(64 * word + std::countr_zero(rest)));
    }
  }
  return list;
}

algebra::Monomial Monomials::powers(MonomialId a) const {
  algebra::Monomial monomial;
  for (const Variable variable : variables(a)) monomial.push_back({variable, 1});
  return monomial;
}

MonomialId Monomials::of(algebra::MonomialView monomial) {
  std::ranges::fill(scratch_, 0);
  for (const algebra::Power power : monomial) scratch_[power.variable / 64] |= std::uint64_t{1} << power.variable % 64;
  return intern();
}

MonomialId Monomials::of(Variable variable) {
  const algebra::Power power{variable, 1};
  return of({&power, 1});
}

MonomialId Monomials::product(MonomialId a, MonomialId b) {
  if (a == one) return b;
  for (std::size_t word = 0; word < words_; ++word) scratch_[word] = bits(a)[word] | bits(b)[word];
  return intern();
}

MonomialId Monomials::quotient(MonomialId a, MonomialId b) {
  for (std::size_t word = 0; word < words_; ++word) scratch_[word] = bits(a)[word] & ~bits(b)[word];
  return intern();
}

bool Monomials::coprime(MonomialId a, MonomialId b) const {
  for (std::size_t word = 0; word < words_; ++word) {
    if ((bits(a)[word] & bits(b)[word]) != 0) return false;
  }
  return true;
}

bool Monomials::is_product(MonomialId a, MonomialId b, MonomialId product) const {
  for (std::size_t word = 0; word < words_; ++word) {
    if ((bits(a)[word] | bits(b)[word]) != bits(product)[word]) return false;
  }
  return true;
}

inline std::size_t Monomials::slot_of(const std::uint64_t* set) const {
  std::uint64_t hash = 0;
  for (std::size_t word = 0; word < words_; ++word) {
    const auto wide = static_cast<unsigned __int128>(hash ^ set[word] ^ 0x2545F4914F6CDD1D) * 0x9E3779B97F4A7C15;
    hash = static_cast<std::uint64_t>(wide) ^ static_cast<std::uint64_t>(wide >> 64);
  }
  const std::size_t mask = slots_.size() - 1;
  for (std::size_t slot = (hash ^ (hash >> 32)) & mask;; slot = (slot + 1) & mask) {
    if (slots_[slot] == vacant) return slot;
    const std::uint64_t* held = bits(slots_[slot]);
    std::size_t word = 0;
    while (word < words_ && held[word] == set[word]) ++word;
    if (word == words_) return slot;
  }
}

MonomialId Monomials::intern() {
  MonomialId& slot = slots_[slot_of(scratch_.data())];
  if (slot != vacant) return slot;
  if (size() >= vacant / 2) throw std::bad_alloc();
  const auto id = slot = static_cast<MonomialId>(size());
  bits_.insert(bits_.end(), scratch_.begin(), scratch_.end());
  std::uint32_t count = 0;
  for (const std::uint64_t word : scratch_) count += word == 0 ? 0 : std::popcount(word);
  degrees_.push_back(count);
  if (2 * size() > slots_.size()) {
    slots_.assign(4 * slots_.size(), vacant);
    for (MonomialId each = 0; each <= id; ++each) slots_[slot_of(bits(each))] = each;
  }
  return id;
}

}  // namespace idealdim::calculus
