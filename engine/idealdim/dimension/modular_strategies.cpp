#include <algorithm>

#include "idealdim/algebra/monomial_ideal.hpp"
#include "idealdim/dimension/leading_ideal.hpp"
#include "idealdim/dimension/strategies.hpp"
#include "idealdim/modular/hilbert_driven.hpp"
#include "idealdim/modular/images.hpp"
#include "idealdim/modular/slice.hpp"

namespace idealdim::dimensions {
namespace {

using algebra::Order;
using algebra::Polynomial;
using algebra::Variable;
using modular::F4;

modular::F4Settings settings_for(const Problem& problem, const modular::RationalSystem& system,
                                 AutoSettings& settings) {
  const auto own = static_cast<modular::Prime>(problem.ring.characteristic);
  return {own != 0 ? own : modular::prime_for(system, settings.chance), settings.workers,
          settings.prove ? nullptr : &settings.chance};
}

/// If m top-degree forms have dimension n-m, the closure of the zero set in projective space is a complete
/// intersection with no component at infinity. So it has dimension n-m, and Bézout's theorem gives its degree.
/// Over Q it is enough that the forms have that dimension modulo one prime, where dimensions can only grow.
Answer complete_intersection(const Problem& problem) {
  Answer answer = Answer::of_dimension(problem.least_dimension());
  answer.degree = 1;
  for (const Polynomial& equation : problem.equations)
    *answer.degree *= algebra::Integer::from_unsigned(equation.total_degree());
  return answer;
}

Answer probably(int dimension) {
  Answer answer = Answer::of_dimension(dimension);
  answer.proved = false;
  return answer;
}

/// Repeats a run until it is proved or two agree. If a proof is required, one run has to do.
std::optional<Answer> confirmed(const std::function<Answer()>& run, const AutoSettings& settings) {
  for (std::vector<Answer> earlier;;) {
    const Answer answer = run();
    if (answer.proved) return answer;
    if (settings.prove) return std::nullopt;
    const auto agrees = [&](const Answer& other) {
      return other.dimension == answer.dimension && (!other.degree || !answer.degree || other.degree == answer.degree);
    };
    if (const auto other = std::ranges::find_if(earlier, agrees); other != earlier.end()) {
      return other->degree && answer.degree ? answer : probably(answer.dimension.value());
    }
    earlier.push_back(answer);
    if (settings.on_promise) settings.on_promise();
  }
}

/// A zero set modulo p of the least possible dimension shows that there is a zero over Q too. For over the p-adic
/// integers each of its components lies in one that is a dimension larger (Krull), and so is not confined to p = 0.
void note_if_it_lifts(const Problem& problem, const F4& run, int dimension, Board& board) {
  if (run.is_certain() && dimension >= 0 && dimension == problem.least_dimension()) board.prove_nonempty();
}

Answer modular_run(const Problem& problem, const modular::RationalSystem& system, Board& board, AutoSettings& settings,
                   meter::Meter& meter) {
  const bool own_field = problem.ring.characteristic != 0;
  const modular::F4Settings f4 = settings_for(problem, system, settings);
  F4 run(modular::image(system, f4.prime), f4);
  for (int bound = problem.variables(); !run.finished();) {
    if (run.run_round(meter) != 0)
      bound = algebra::monomial_dimension(run.leading_monomials(), problem.ring.variables, meter).dimension;
    if (!run.degree_fell() && bound == problem.least_dimension() && bound >= 0) return complete_intersection(problem);
    // Until a degree falls, the leading monomials are also those of the top-degree forms, which bound the dimension.
    if (own_field || !run.degree_fell()) board.prove_at_most(bound);
    board.expect_at_most(bound);
    if (const std::optional<Answer> answer = board.answer()) return *answer;
    if (bound == board.bounds().lower && !settings.degree) return probably(bound);
  }
  Answer answer = answer_from_leads(run.leading_monomials(), problem.ring.variables, Order::grevlex(), meter);
  answer.proved = own_field && run.is_certain();
  note_if_it_lifts(problem, run, *answer.dimension, board);
  return answer;
}

/// A generic slice of codimension c misses the components of smaller dimension, and meets the others in c dimensions
/// fewer, with the same degree.
Answer sliced_run(const Problem& problem, const modular::RationalSystem& system, int kept, Board& board,
                  AutoSettings& settings, meter::Meter& meter) {
  const modular::F4Settings f4 = settings_for(problem, system, settings);
  const auto variables = static_cast<Variable>(kept);
  F4 run(modular::slice(problem.equations, problem.ring.variables, variables, modular::Subspace::affine, f4.prime,
                        settings.chance, meter),
         f4);
  run.finish(meter);
  const Answer found = answer_from_leads(run.leading_monomials(), variables, Order::grevlex(), meter);
  Answer answer = probably(found.dimension < 0 ? -1 : *found.dimension + problem.variables() - kept);
  answer.degree = found.degree;
  note_if_it_lifts(problem, run, *answer.dimension, board);
  return answer;
}

/// The better of a probable answer and what the board has proved; nothing if the two conflict.
std::optional<Answer> checked(const std::optional<Answer>& answer, const Board& board) {
  if (answer && answer->proved) return answer;
  if (std::optional<Answer> proved = board.answer()) return proved;
  return answer && board.allows(*answer->dimension) ? answer : std::nullopt;
}

Polynomial top_form(const Polynomial& polynomial) {
  const std::uint64_t degree = polynomial.total_degree();
  algebra::PolynomialBuilder form;
  for (std::size_t i = 0; i < polynomial.size(); ++i) {
    if (algebra::total_degree(polynomial.monomial(i)) == degree)
      form.add(polynomial.coefficient(i), polynomial.monomial(i));
  }
  return form.build();
}

}  // namespace

std::optional<Answer> by_top_forms(const Problem& problem, Board& board, AutoSettings& settings, meter::Meter& meter) {
  if (board.bounds().lower > problem.least_dimension() || problem.least_dimension() < 0) return std::nullopt;
  std::vector<Polynomial> forms;
  std::vector<std::uint64_t> degrees;
  std::vector<algebra::Monomial> terms;
  for (const Polynomial& equation : problem.equations) {
    const Polynomial& form = forms.emplace_back(top_form(equation));
    degrees.push_back(form.total_degree());
    for (std::size_t i = 0; i < form.size(); ++i) terms.emplace_back(form.monomial(i).begin(), form.monomial(i).end());
  }
  // The forms vanish on a coordinate space where all their terms do.
  if (algebra::monomial_dimension(terms, problem.ring.variables, meter).dimension > problem.least_dimension())
    return std::nullopt;

  // Forms that have only the zero 0 on a linear space of dimension m have dimension at most n-m.
  const auto kept = static_cast<Variable>(forms.size());
  const modular::RationalSystem system = modular::packed(forms, problem.ring.variables, Order::grevlex());
  modular::F4Settings f4 = settings_for(problem, system, settings);
  f4.chance = &settings.chance;  // Only the elements found count, so chance can at worst lose the proof.
  F4 run(kept == problem.ring.variables ? modular::image(system, f4.prime)
                                        : modular::slice(forms, problem.ring.variables, kept, modular::Subspace::linear,
                                                         f4.prime, settings.chance, meter),
         f4);
  if (!modular::run_to_series(run, algebra::regular_numerator(degrees), meter)) return std::nullopt;
  return complete_intersection(problem);
}

std::optional<Answer> by_modular_basis(const Problem& problem, Board& board, AutoSettings& settings,
                                       meter::Meter& meter) {
  const modular::RationalSystem system = modular::packed(problem.equations, problem.ring.variables, Order::grevlex());
  return checked(confirmed([&] { return modular_run(problem, system, board, settings, meter); }, settings), board);
}

std::optional<Answer> by_slices(const Problem& problem, Board& board, AutoSettings& settings, meter::Meter& meter) {
  const modular::RationalSystem system = modular::packed(problem.equations, problem.ring.variables, Order::grevlex());
  const int n = problem.variables();
  for (int kept = 1; kept < n; ++kept) {
    // An empty slice of this dimension leaves only one answer, `least`. Its degree needs a slice that is not empty.
    const int least = board.bounds().lower;
    const int decisive = least < 0 ? n - std::max(problem.least_dimension(), 0) : n - least - (settings.degree ? 0 : 1);
    kept = std::min({std::max(kept, n - board.bounds().likely_upper), std::max(decisive, 1), n - 1});
    const auto run = [&] { return sliced_run(problem, system, kept, board, settings, meter); };
    std::optional<Answer> answer = run();
    const auto is_final = [&] {
      return !answer || answer->dimension >= 0 || kept >= decisive ||
             (!settings.degree && n - kept - 1 == board.bounds().lower);
    };
    if (is_final()) answer = confirmed([&] { return answer ? *std::exchange(answer, std::nullopt) : run(); }, settings);
    if (is_final()) {
      if (answer && answer->dimension < 0 && n - kept - 1 == board.bounds().lower && !settings.degree)
        answer = probably(n - kept - 1);
      return checked(answer, board);
    }
    board.expect_at_most(n - kept - 1);
  }
  return std::nullopt;
}

}  // namespace idealdim::dimensions
