#include "idealdim/groebner/postponed_pairs.hpp"

#include <algorithm>
#include <random>
#include <utility>

namespace idealdim::groebner {
namespace {

using algebra::MonomialId;
using algebra::MonomialTable;
using algebra::Variable;
using Row = std::vector<std::uint64_t>;

constexpr std::uint64_t prime = (std::uint64_t{1} << 31) - 1;
/// With more variables the linear algebra could cost more than it saves, and all pairs form one class.
constexpr Variable most_variables = 500;

std::uint64_t dot(const Row& a, const Row& b) {
  std::uint64_t sum = 0;
  for (std::size_t i = 0; i < a.size(); ++i) sum += a[i] == 0 ? 0 : a[i] * b[i] % prime;
  return sum % prime;
}

/// Leaves a basis of that part of the span of `basis` on which `form` vanishes.
void restrict_to_kernel(std::vector<Row>& basis, const Row& form, meter::Meter& meter) {
  meter.spend(form.size() * (1 + basis.size()));
  Row pivot;
  std::uint64_t pivot_value = 0;
  for (Row& row : basis) {
    const std::uint64_t value = dot(form, row);
    if (value == 0) continue;
    if (pivot_value == 0) {
      pivot.swap(row);
      pivot_value = value;
    }
    for (std::size_t i = 0; i < row.size(); ++i) row[i] = (pivot_value * row[i] + (prime - value) * pivot[i]) % prime;
  }
  std::erase(basis, Row());
}

/// All gradings in which some vectors are homogeneous, up to one shift of the components that they tie together.
struct Gradings {
  std::vector<Row> basis;  ///< Of the space of the variables' degrees.
  std::vector<Row> forms;  ///< The degree of each component, as a linear form in those.
};

Gradings gradings_of(const std::vector<std::span<const MonomialId>>& vectors, const FreeModule& module,
                     const MonomialTable& table, meter::Meter& meter) {
  const Variable variables = table.packing().variables();
  Gradings found{std::vector<Row>(variables, Row(variables)), std::vector<Row>(module.components())};
  for (Variable v = 0; v < variables; ++v) found.basis[v][v] = 1;
  std::vector<std::vector<std::pair<std::size_t, MonomialId>>> terms_in(module.components());
  for (std::size_t i = 0; i < vectors.size(); ++i) {
    for (const MonomialId term : vectors[i]) terms_in[module.component(table, term)].emplace_back(i, term);
  }
  const auto moved = [&](Row form, MonomialId term, std::uint64_t sign) {
    table.packing().for_each_power(table.words(term),
                                   [&](Variable v, std::uint64_t e) { form[v] = (form[v] + sign * e) % prime; });
    return form;
  };
  std::vector<Component> fresh;  // Components with a form, whose vectors may give forms to others.
  const auto equate = [&](const Row& degree, MonomialId term) {
    Row wanted = moved(degree, term, prime - 1);
    const Component component = module.component(table, term);
    Row& form = found.forms[component];
    if (form.empty()) {
      form = std::move(wanted);
      return fresh.push_back(component);
    }
    for (Variable v = 0; v < variables; ++v) wanted[v] = (wanted[v] + prime - form[v]) % prime;
    restrict_to_kernel(found.basis, wanted, meter);
  };
  std::vector<bool> is_used(vectors.size());
  for (Component root = 0; root < module.components(); ++root) {
    if (!found.forms[root].empty() || terms_in[root].empty()) continue;
    found.forms[root].resize(variables);
    for (fresh.push_back(root); !fresh.empty();) {
      const Component known = fresh.back();
      fresh.pop_back();
      for (const auto& [i, anchor] : terms_in[known]) {
        if (is_used[i]) continue;
        is_used[i] = true;
        const Row degree = moved(found.forms[known], anchor, 1);
        for (const MonomialId term : vectors[i]) equate(degree, term);
      }
    }
  }
  return found;
}

}  // namespace

PostponedPairs::PostponedPairs(const FreeModule& module, const MonomialTable& table,
                               const std::vector<std::span<const MonomialId>>& generators, meter::Meter& meter)
    : module_(module),
      table_(table),
      variable_degrees_(table.packing().variables()),
      component_degrees_(module.components()) {
  if (table.packing().variables() > most_variables) return;
  const Gradings gradings = gradings_of(generators, module, table, meter);
  std::minstd_rand random;  // A poor choice could only merge classes, which costs time.
  for (const Row& row : gradings.basis) {
    const std::uint64_t factor = random();
    for (std::size_t v = 0; v < row.size(); ++v)
      variable_degrees_[v] = (variable_degrees_[v] + factor * row[v]) % prime;
  }
  std::ranges::transform(gradings.forms, component_degrees_.begin(),
                         [&](const Row& form) { return dot(form, variable_degrees_); });
}

std::uint64_t PostponedPairs::class_of(MonomialId term) const {
  std::uint64_t sum = component_degrees_[module_.component(table_, term)];
  table_.packing().for_each_power(table_.words(term),
                                  [&](Variable v, std::uint64_t e) { sum += variable_degrees_[v] * e % prime; });
  return sum % prime;
}

void PostponedPairs::add(const Pair& pair) { classes_[class_of(pair.lcm)].push_back(pair); }

std::optional<Pair> PostponedPairs::take_near(MonomialId term, meter::Meter& meter) {
  const auto found = classes_.find(class_of(term));
  if (found == classes_.end()) return std::nullopt;
  std::vector<Pair>& pairs = found->second;
  meter.spend(300 + pairs.size());
  const auto place =
      std::partition_point(pairs.begin(), pairs.end() - 1, [&](const Pair& p) { return !table_.less(term, p.lcm); });
  const Pair pair = *place;
  pairs.erase(place);
  if (pairs.empty()) classes_.erase(found);
  return pair;
}

std::vector<Pair> PostponedPairs::take_all() {
  std::vector<Pair> all;
  for (const auto& [degree, pairs] : std::exchange(classes_, {})) all.insert(all.end(), pairs.begin(), pairs.end());
  return all;
}

}  // namespace idealdim::groebner
