#include "idealdim/algebra/monomials/ideal.hpp"

#include <algorithm>

#include "idealdim/algebra/monomials/generators.hpp"
#include "idealdim/algebra/monomials/variable_cover.hpp"

namespace idealdim::algebra {
namespace {

/// A pivot p splits the ideal I into I + p and I : p. The degree of I is the sum of the degrees of those of the two
/// that have its codimension.
Integer degree_of(Generators generators, int codimension, meter::Meter& meter) {
  meter.spend(200 * generators.size());
  std::vector<Generators> parts = disjoint_parts(std::move(generators));
  std::ranges::sort(parts, {}, &Generators::size);
  Integer product = 1;
  for (const Generators& part : parts) {
    if (part.size() == 1) {
      product *= Integer::from_unsigned(total_degree(part[0]));
      --codimension;
      continue;
    }
    const int own =
        &part == &parts.back() ? codimension : static_cast<int>(least_cover(part, codimension, meter)->size());
    codimension -= own;
    const Power pivot = choose_pivot(part);
    Integer sum;
    for (const bool is_colon : {false, true}) {
      Generators half = is_colon ? colon(part, pivot, meter) : plus(part, pivot);
      if ((is_colon && sum.is_zero()) || least_cover(half, own, meter)) sum += degree_of(std::move(half), own, meter);
    }
    product *= sum;
  }
  return product;
}

/// The generators without their exponents. In few variables, those that an earlier one then divides are not copied.
std::vector<Monomial> supports_of(const std::vector<Monomial>& generators, Variable variables, meter::Meter& meter) {
  std::vector<Monomial> supports;
  std::vector<std::uint64_t> masks;
  for (const Monomial& generator : generators) {
    meter.spend(20 + masks.size() / 2);
    if (variables <= 64) {
      std::uint64_t mask = 0;
      for (const Power power : generator) mask |= std::uint64_t{1} << power.variable;
      if (std::ranges::any_of(masks, [&](std::uint64_t other) { return (other & ~mask) == 0; })) continue;
      masks.push_back(mask);
    }
    for (Power& power : supports.emplace_back(generator)) power.exponent = 1;
  }
  return supports;
}

}  // namespace

MonomialIdealSize monomial_dimension(const std::vector<Monomial>& generators, Variable variables, meter::Meter& meter) {
  if (std::ranges::any_of(generators, &Monomial::empty)) return {};
  const Generators radical = minimal_generators(supports_of(generators, variables, meter), meter);
  const std::vector<Variable> cover = least_cover(radical, static_cast<int>(variables), meter).value();

  MonomialIdealSize size{.dimension = static_cast<int>(variables - cover.size())};
  std::vector<bool> covered(variables);
  for (const Variable v : cover) covered[v] = true;
  for (Variable v = 0; v < variables; ++v) {
    if (!covered[v]) size.independent.push_back(v);
  }
  return size;
}

MonomialIdealSize monomial_dimension_and_degree(const std::vector<Monomial>& generators, Variable variables,
                                                meter::Meter& meter) {
  MonomialIdealSize size = monomial_dimension(generators, variables, meter);
  if (size.dimension < 0) return size;
  size.degree = degree_of(minimal_generators(generators, meter), static_cast<int>(variables) - size.dimension, meter);
  return size;
}

}  // namespace idealdim::algebra
