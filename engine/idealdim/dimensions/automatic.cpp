// Every choice that `auto` makes for a dimension stands here. They depend on the system's structure alone.
#include "idealdim/dimensions/automatic.hpp"

#include <algorithm>

#include "idealdim/algebra/leading_ideal.hpp"
#include "idealdim/dimensions/presolve.hpp"
#include "idealdim/dimensions/strategies/splitting.hpp"
#include "idealdim/dimensions/strategies/strategies.hpp"
#include "idealdim/groebner/buchberger.hpp"
#include "idealdim/meter/race.hpp"
#include "idealdim/modular/fields/field.hpp"

namespace idealdim::dimensions {
namespace {

/// Exact arithmetic goes first for this much work, a few tenths of a millisecond.
constexpr std::uint64_t exact_head_start = 200'000;
/// The share of a strategy that is likely to win, such as one that has only its second run left.
constexpr unsigned favourite_share = 256;
/// That of exact arithmetic, where it is needed or its run stays sparse.
constexpr unsigned exact_share = 96;

Answer decide(Problem problem, AutoSettings& settings, Splitter* splitter, meter::Meter& meter);

std::optional<Answer> split_with(Splitter& splitter, const Problem& problem, AutoSettings& settings,
                                 meter::Meter& meter) {
  AutoSettings quiet = settings.fork();
  return splitter.split(
      problem, [&](Problem part, meter::Meter& own) { return decide(std::move(part), quiet, &splitter, own); }, meter);
}

std::optional<Answer> by_splitting(const Problem& problem, Board& /*board*/, AutoSettings& settings,
                                   meter::Meter& meter) {
  Splitter splitter;
  if (splitter.is_a_search(problem, meter)) settings.on_promise();
  return split_with(splitter, problem, settings, meter);
}

/// Monomials are their own Gröbner basis.
Answer by_monomials(const Problem& problem, const AutoSettings& settings, meter::Meter& meter) {
  std::vector<algebra::Monomial> leads;
  for (const algebra::Polynomial& term : problem.equations)
    leads.emplace_back(term.monomial(0).begin(), term.monomial(0).end());
  return algebra::answer_from_leads(leads, problem.ring.variables, algebra::Order::grevlex(), meter, settings.degree);
}

Answer race_strategies(const Problem& problem, AutoSettings& settings, bool may_split, meter::Meter& meter) {
  Board board(problem, settings, meter);
  std::optional<Answer> answer = board.answer();
  if (answer) return *answer;
  if (std::ranges::all_of(problem.equations,
                          [](const algebra::Polynomial& equation) { return equation.size() == 1; })) {
    return by_monomials(problem, settings, meter);
  }

  std::vector<meter::Entrant> entrants;
  const auto enter = [&](std::string_view name, unsigned share, Strategy* strategy) {
    entrants.push_back(
        {name, share, [&, share, strategy, own = settings.fork()](meter::Meter& turn, unsigned& its_share) mutable {
           own.on_promise = [&] { its_share = favourite_share; };
           own.on_doubt = [&] { its_share = 2; };
           own.on_sparsity = [&](bool is_sparse) { its_share = is_sparse ? exact_share : share; };
           std::optional<Answer> found = strategy(problem, board, own, turn);
           if (found) answer = std::move(found);
           return answer.has_value();
         }});
  };
  const std::uint64_t p = problem.ring.characteristic;
  enter("exact", settings.prove && p == 0 ? exact_share : 1, by_exact_basis);
  if (may_split && !settings.degree) enter("factors", 1, by_splitting);
  enter("modular", 8, by_modular_basis);
  // Towards a proof, slices can only show that there is a solution.
  const bool may_lift = p == 0 && problem.least_dimension() > 0 && board.bounds().lower < 0;
  // A small field is sliced in an extension, whose arithmetic is slow. That pays only where slices are far smaller.
  if (!settings.prove || may_lift) enter("slices", p != 0 && p < modular::large_field ? 4 : 16, by_slices);
  enter("top forms", 32, by_top_forms);
  if (p == 0 && !settings.degree) enter("point", 2, by_smooth_point);
  meter::race(entrants, exact_head_start, meter);
  return answer.value();
}

/// Within a case distinction, which `splitter` marks, further ones come before anything else.
Answer decide(Problem problem, AutoSettings& settings, Splitter* splitter, meter::Meter& meter) {
  const std::optional<Presolved> presolved = presolve(std::move(problem), settings.degree, meter);
  if (!presolved) return Answer::of_dimension(-1);

  std::vector<Answer> answers;
  for (const Block& block : presolved->blocks) {
    AutoSettings own = settings.fork();
    if (settings.on_bounds) {
      own.on_bounds = [&](const Bounds& bounds) { settings.on_bounds(combined_bounds(*presolved, answers, bounds)); };
    }
    std::optional<Answer> answer =
        splitter != nullptr ? split_with(*splitter, block.problem, own, meter) : std::nullopt;
    if (!answer) answer = race_strategies(block.problem, own, splitter == nullptr, meter);
    if (answer->dimension < 0) return *answer;
    answers.push_back(std::move(*answer));
  }
  return combined(*presolved, answers);
}

/// A whole exact basis, if it comes at once: it gives the degree and free variables, which the shortcuts lose.
std::optional<Answer> at_a_glance(const Problem& problem, meter::Meter& meter) {
  std::optional<Answer> answer;
  meter::try_within(exact_head_start, meter, [&](meter::Meter& own) {
    for (const algebra::Polynomial& equation : problem.equations) own.spend(200 * equation.size());
    const auto run = groebner::Buchberger::start(problem.ring, algebra::Order::grevlex());
    run->complete(problem.equations, own, {});
    answer =
        algebra::answer_from_leads(run->leading_monomials(), problem.ring.variables, algebra::Order::grevlex(), own);
  });
  return answer;
}

}  // namespace

Answer automatic_dimension(Problem problem, AutoSettings settings, meter::Meter& meter) {
  if (std::optional<Answer> answer = at_a_glance(problem, meter)) return *answer;
  return decide(std::move(problem), settings, nullptr, meter);
}

}  // namespace idealdim::dimensions
