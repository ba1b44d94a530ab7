#include "idealdim/quotient/solving/zero_set.hpp"

#include <stdexcept>
#include <string>

#include "idealdim/algebra/monomial_ideal.hpp"
#include "idealdim/dimension/automatic.hpp"
#include "idealdim/dimension/race.hpp"
#include "idealdim/groebner/basis.hpp"
#include "idealdim/modular/f4.hpp"
#include "idealdim/quotient/solving/lifting.hpp"
#include "idealdim/quotient/solving/proof.hpp"

namespace idealdim::solving {
namespace {

using algebra::Integer;
using algebra::Order;

/// What is spent on a proof that nobody has asked for.
constexpr std::uint64_t work_for_exact_basis = 500'000;
constexpr std::uint64_t work_for_check = 2'000'000;
/// If F4 takes longer, it is worth asking first whether the zeros are finitely many at all.
constexpr std::uint64_t work_before_doubt = 50'000'000;

constexpr std::int64_t most_zeros = 1'000'000;

/// The equations' gcd p has the logarithmic derivative p' / p = h / f, and the sum of the m r / (T - r) over its roots
/// is T h / f - deg p. Nothing if there are other variables, or the degrees are too high for dense polynomials.
std::optional<ZeroSet> in_one_variable(const dimensions::Problem& problem, meter::Meter& meter) {
  if (problem.ring.variables != 1) return std::nullopt;
  Univariate common;
  for (const algebra::Polynomial& equation : problem.equations) {
    const algebra::Polynomial integral = algebra::primitive_part(equation);
    Univariate dense;
    for (std::size_t i = 0; i < integral.size(); ++i) {
      const std::uint64_t power = algebra::total_degree(integral.monomial(i));
      if (power > most_zeros) return std::nullopt;
      fmpz_poly_set_coeff_fmpz(dense.raw(), static_cast<slong>(power), &integral.coefficient(i).raw()->num);
    }
    common = gcd(common, dense);
    meter.check();
  }
  if (common.degree() <= 0) return ZeroSet{common.degree() < 0 ? 1 : -1};
  const Univariate slope = common.derivative();
  const Univariate repeated = gcd(common, slope);
  Representation found{{{0}, {1}},
                       exact_quotient(common, repeated),
                       exact_quotient(slope, repeated),
                       {},
                       static_cast<std::size_t>(common.degree())};
  found.numerators.resize(1);
  fmpz_poly_shift_left(found.numerators[0].raw(), found.denominator.raw(), 1);
  fmpz_poly_scalar_submul_fmpz(found.numerators[0].raw(), found.eliminant.raw(), Integer(common.degree()).raw());
  return ZeroSet{0, std::move(found)};
}

class Search {
 public:
  Search(const dimensions::Problem& problem, dimensions::AutoSettings settings, meter::Meter& meter)
      : problem_(problem),
        settings_(std::move(settings)),
        meter_(meter),
        input_(modular::packed(problem.equations, problem.ring.variables, Order::grevlex())) {}

  ZeroSet run() {
    if (std::optional<ZeroSet> direct = in_one_variable(problem_, meter_)) return std::move(*direct);
    std::optional<modular::RationalSystem> basis;
    dimensions::try_within(work_for_exact_basis, meter_, [&](meter::Meter& own) { basis = exact_basis(own); });
    return basis ? from_exact_basis(*basis) : from_primes();
  }

  ZeroSet from_primes() {
    std::optional<ZeroSet> found;
    while (!found) found = from_one_prime();
    if (settings_.prove && !found->proved) {
      if (!has_simple_zeros(*found)) return from_exact_basis(exact_basis(meter_));
      found->proved = true;
    }
    return std::move(*found);
  }

 private:
  modular::RationalSystem exact_basis(meter::Meter& meter) const {
    for (const algebra::Polynomial& equation : problem_.equations) meter.spend(200 * equation.size());
    return modular::packed(groebner::reduced_basis(problem_.equations, problem_.ring, Order::grevlex(), meter),
                           problem_.ring.variables, Order::grevlex());
  }

  ZeroSet from_exact_basis(const modular::RationalSystem& basis) {
    const int dimension = checked_dimension(basis.leading_monomials(), problem_.ring.variables, meter_);
    if (dimension != 0) return {dimension};
    Staircase staircase(basis, meter_);
    for (;;) {
      auto found = lifted_representation(basis, {}, staircase, settings_.workers, settings_.chance, meter_);
      if (!found) continue;
      bool right = false;
      const auto check = [&](meter::Meter& own) { right = agrees_with_basis(*found, basis, staircase, own); };
      if (settings_.prove) {
        check(meter_);
      } else if (!dimensions::try_within(work_for_check, meter_, check)) {
        return {0, std::move(found), false};
      }
      if (right) return {0, std::move(found)};
    }
  }

  dimensions::Answer ask_dimension(bool degree) {
    dimensions::AutoSettings own = settings_.fork();
    own.degree = degree;
    return dimensions::automatic_dimension(problem_, std::move(own), meter_);
  }

  /// Nothing if the zeros are finitely many, and at least one.
  std::optional<ZeroSet> other_dimension() {
    if (std::exchange(asked_, true)) return std::nullopt;
    const dimensions::Answer answer = ask_dimension(false);
    if (answer.dimension == 0) return std::nullopt;
    return ZeroSet{answer.dimension.value(), {}, answer.proved};
  }

  /// Nothing if a prime turns out to be unlucky.
  std::optional<ZeroSet> from_one_prime() {
    modular::Trace trace;
    const modular::F4Settings f4{modular::prime_for(input_, settings_.chance), settings_.workers, nullptr, &trace};
    modular::F4 run(modular::image(input_, f4.prime), f4);
    for (const std::uint64_t start = meter_.work(); !run.finished(); run.run_round(meter_)) {
      if (problem_.least_dimension() <= 0 && meter_.work() - start < work_before_doubt) continue;
      if (std::optional<ZeroSet> other = other_dimension()) return other;
    }
    if (checked_dimension(run.leading_monomials(), problem_.ring.variables, meter_) != 0) {
      asked_ = false;
      return other_dimension();
    }
    Staircase staircase(modular::interreduced(run.release(), f4, meter_), meter_);
    if (!is_confirmed(staircase.size())) return std::nullopt;
    auto found = lifted_representation(input_, trace, staircase, settings_.workers, settings_.chance, meter_);
    if (!found) return std::nullopt;
    return ZeroSet{0, std::move(found), false};
  }

  /// Whether the ideal has this degree over Q too. A replay gives polynomials of the ideal, but it skips the rows that
  /// vanished for the first prime. They are a Gröbner basis if they have no more standard monomials than that degree.
  bool is_confirmed(std::size_t degree) {
    const Integer expected = Integer::from_unsigned(degree);
    // n equations that reach Bézout's number modulo a prime have no zero at infinity there, and so none over Q.
    Integer bezout = 1;
    for (const auto& equation : input_.polynomials) {
      bezout *= Integer::from_unsigned(input_.table.degree(equation.lead()));
    }
    if (input_.polynomials.size() == problem_.ring.variables && bezout == expected) return true;
    const modular::Prime prime = modular::prime_for(input_, settings_.chance);
    modular::F4 run(modular::image(input_, prime), {prime, settings_.workers, &settings_.chance});
    run.finish(meter_);
    const auto size = algebra::monomial_dimension_and_degree(run.leading_monomials(), problem_.ring.variables, meter_);
    return size.dimension == 0 && size.degree == expected;
  }

  /// A proof that often needs no basis over Q.
  bool has_simple_zeros(const ZeroSet& found) {
    const Representation& zeros = found.representation.value();
    if (zeros.distinct() != zeros.with_multiplicity) return false;
    const dimensions::Answer answer = ask_dimension(true);
    return answer.dimension == 0 && answer.degree == Integer::from_unsigned(zeros.distinct()) &&
           gives_simple_zeros(zeros, problem_.equations, meter_);
  }

  const dimensions::Problem& problem_;
  dimensions::AutoSettings settings_;
  meter::Meter& meter_;
  modular::RationalSystem input_;
  bool asked_ = false;
};

}  // namespace

int checked_dimension(const std::vector<algebra::Monomial>& leads, algebra::Variable variables, meter::Meter& meter) {
  const int dimension = algebra::monomial_dimension(leads, variables, meter).dimension;
  if (dimension != 0) return dimension;
  const Integer zeros = algebra::monomial_dimension_and_degree(leads, variables, meter).degree;
  if (zeros <= most_zeros) return 0;
  throw std::overflow_error("the system has " + zeros.str() + " solutions with multiplicity, and solve takes at most " +
                            std::to_string(most_zeros));
}

ZeroSet zero_set(const dimensions::Problem& problem, dimensions::AutoSettings settings, meter::Meter& meter) {
  return Search(problem, std::move(settings), meter).run();
}

ZeroSet modular_zero_set(const dimensions::Problem& problem, dimensions::AutoSettings settings, meter::Meter& meter) {
  return Search(problem, std::move(settings), meter).from_primes();
}

}  // namespace idealdim::solving
