#include "idealdim/calculus/counting.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace idealdim::calculus {
namespace {

using algebra::Integer;
using algebra::Variable;
using Set = std::vector<Variable>;
using Sets = std::vector<Set>;
/// A number for each size from 0 on.
using Counts = std::vector<Integer>;

Counts binomials(std::size_t variables, std::size_t size) {
  Counts counts(size + 1);
  counts[0] = 1;
  for (std::size_t k = 1; k <= std::min(size, variables); ++k) {
    fmpz_mul_ui(counts[k].raw(), counts[k - 1].raw(), variables - k + 1);
    fmpz_divexact_ui(counts[k].raw(), counts[k].raw(), k);
  }
  return counts;
}

class Counter {
 public:
  Counter(std::size_t variables, meter::Meter& meter) : all_variables_(variables), meter_(meter) {}

  /// The sets up to `size` that contain none of `sets`, of which none is empty.
  Counts avoiding(Sets sets, std::size_t variables, std::size_t size) {
    Counts total(size + 1);
    const auto add = [&](const Counts& part, std::size_t shift) {
      for (std::size_t k = 0; k < part.size(); ++k) total[k + shift] += part[k];
    };
    std::erase_if(sets, [&](const Set& set) { return set.size() > size; });
    variables -= remove_singletons(sets);
    // Each round counts the sets that hold one variable, and goes on without it.
    for (;; --variables) {
      meter_.spend(all_variables_ + 50 * (size + sets.size()));
      if (std::ranges::all_of(sets, [&](const Set& set) { return set.size() == size; })) {
        std::ranges::sort(sets);
        add(binomials(variables, size), 0);
        total[size] -= std::unique(sets.begin(), sets.end()) - sets.begin();
        return total;
      }
      if (size > 4) {
        auto [part, its_variables] = take_component(sets);
        if (!sets.empty()) {
          const Counts first = avoiding(std::move(part), its_variables, size);
          add(product(first, avoiding(std::move(sets), variables - its_variables, size)), 0);
          return total;
        }
        sets = std::move(part);
      }
      const Variable chosen = most_frequent(sets);
      Sets remainders;
      for (const Set& set : sets) {
        if (set.size() == size && !std::ranges::binary_search(set, chosen)) continue;
        std::ranges::remove_copy(set, std::back_inserter(remainders.emplace_back()), chosen);
      }
      add(avoiding(std::move(remainders), variables - 1, size - 1), 1);
      std::erase_if(sets, [&](const Set& set) { return std::ranges::binary_search(set, chosen); });
    }
  }

 private:
  /// Removes all that meets a set of one variable, and returns how many variables have gone.
  std::size_t remove_singletons(Sets& sets) const {
    std::vector<bool> gone(all_variables_);
    for (const Set& set : sets) gone[set.front()] = gone[set.front()] || set.size() == 1;
    std::erase_if(sets, [&](const Set& set) { return std::ranges::any_of(set, [&](Variable v) { return gone[v]; }); });
    return static_cast<std::size_t>(std::count(gone.begin(), gone.end(), true));
  }

  /// Moves out the sets that are connected with the first, and counts their variables.
  std::pair<Sets, std::size_t> take_component(Sets& sets) {
    std::vector<bool> reached(all_variables_);
    reached[sets.front().front()] = true;
    Sets part;
    for (std::size_t before = 1; before != part.size();) {
      before = part.size();
      meter_.spend(10 * sets.size());
      for (Set& set : sets) {
        if (std::ranges::none_of(set, [&](Variable v) { return reached[v]; })) continue;
        for (const Variable v : set) reached[v] = true;
        part.push_back(std::exchange(set, {}));
      }
      std::erase(sets, Set());
    }
    return {std::move(part), std::count(reached.begin(), reached.end(), true)};
  }

  /// Of several, the one in the middle, which halves a chain.
  Variable most_frequent(const Sets& sets) const {
    std::vector<std::size_t> counts(all_variables_);
    for (const Set& set : sets) {
      for (const Variable v : set) ++counts[v];
    }
    const std::size_t most = std::ranges::max(counts);
    Set best;
    for (Variable v = 0; v < all_variables_; ++v) {
      if (counts[v] == most) best.push_back(v);
    }
    return best[best.size() / 2];
  }

  Counts product(const Counts& a, const Counts& b) {
    Counts result(a.size());
    for (std::size_t i = 0; i < a.size() && !a[i].is_zero(); ++i) {
      meter_.spend(20 * a.size());
      for (std::size_t j = 0; i + j < a.size(); ++j) fmpz_addmul(result[i + j].raw(), a[i].raw(), b[j].raw());
    }
    return result;
  }

  std::size_t all_variables_;
  meter::Meter& meter_;
};

}  // namespace

Integer count_supersets(Sets sets, std::size_t variables, std::size_t size, meter::Meter& meter) {
  size = std::min(size, variables);
  Integer count;
  for (const Integer& each : binomials(variables, size)) count += each;
  if (std::ranges::any_of(sets, &Set::empty)) return count;
  for (const Integer& each : Counter(variables, meter).avoiding(std::move(sets), variables, size)) count -= each;
  return count;
}

}  // namespace idealdim::calculus
