#include "idealdim/modules/module_basis.hpp"

#include <algorithm>

namespace idealdim::modules {

ModuleBasis module_basis(const algebra::VectorSystem& system, const std::optional<Grading>& grading,
                         groebner::ModuleOrder order, bool minimal_pairs, meter::Meter& meter) {
  const auto rank = static_cast<groebner::Component>(system.rank);
  const groebner::FreeModule module(system.ring(), rank, order,
                                    grading ? std::optional(grading->weights()) : std::nullopt);
  std::vector<algebra::Polynomial> generators;
  std::vector<std::size_t> numbers;
  for (std::size_t i = 0; i < system.vectors.size(); ++i) {
    algebra::Polynomial generator = tagged(system.vectors[i], module).build();
    meter.spend(system.rank + 200 * generator.size());
    if (generator.is_zero()) continue;
    generators.push_back(std::move(generator));
    numbers.push_back(i);
  }
  const auto run = groebner::Buchberger::start(module, {.minimal = minimal_pairs, .skip_coprime = rank == 1});
  run->extend(generators, meter);

  // A generator comes after all pairs of its degree, so it leaves a remainder exactly if those before it do not
  // generate it. By the graded Nakayama lemma, these generate minimally.
  std::vector<std::size_t> minimal;
  std::vector<groebner::Step> pairs;
  for (const groebner::Step& step : run->steps()) {
    if (!step.pair.is_generator()) {
      pairs.push_back(step);
    } else if (grading && step.result != groebner::no_element) {
      minimal.push_back(numbers[step.pair.first]);
    }
  }
  std::ranges::sort(minimal);
  return {{module, run->release(), 0, rank}, std::move(minimal), std::move(pairs)};
}

}  // namespace idealdim::modules
