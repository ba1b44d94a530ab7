#include "idealdim/bases/automatic_basis.hpp"

#include "idealdim/bases/few_zeros.hpp"
#include "idealdim/groebner/basis.hpp"
#include "idealdim/meter/memory.hpp"
#include "idealdim/meter/race.hpp"
#include "idealdim/modular/basis.hpp"

namespace idealdim::bases {
namespace {

using algebra::Order;
using algebra::Polynomial;
using algebra::Problem;
using algebra::Variable;

/// By the elimination theorem, the elements of a basis in an elimination order that are free of the first variables
/// are a basis of that part of the ideal.
Basis free_part(std::vector<Polynomial> basis, const Problem& problem, Order order, Variable eliminated) {
  std::erase_if(
      basis, [&](const Polynomial& each) { return !each.is_constant() && each.monomial(0)[0].variable < eliminated; });
  return {modular::packed(basis, problem.ring.variables, order)};
}

Basis modular_basis(const Problem& problem, Order order, Variable eliminated, Settings& settings, meter::Meter& meter) {
  const modular::RationalSystem input =
      modular::packed(problem.equations, problem.ring.variables, order.is_graded() ? order : Order::grevlex());
  if (problem.ring.characteristic == 0) {
    return {modular::basis_over_rationals(input, order, eliminated, settings.workers, settings.chance, meter), false};
  }
  const modular::F4Settings f4{static_cast<modular::Prime>(problem.ring.characteristic), settings.workers,
                               settings.prove ? nullptr : &settings.chance};
  modular::ModularBasis found =
      modular::basis_modulo_prime(modular::image(input, f4.prime), order, eliminated, f4, meter);
  return {std::move(found.elements), found.certain};
}

/// One race among the routes to a basis. Exact arithmetic has the first millisecond or so, since it needs no second run
/// and its result is proved. Over Q and in lex it stays in the race, for it sometimes ends at once where a grevlex
/// basis is large.
class Routes {
 public:
  Routes(const Problem& problem, Order order, Variable eliminated, Settings settings)
      : problem_(problem), order_(order), eliminated_(eliminated), settings_(std::move(settings)) {}

  Basis direct(meter::Meter& meter) {
    enter_exact("exact", 1, groebner::reduced_basis, order_);
    if (has_modular_route()) {
      const unsigned share = problem_.ring.characteristic != 0 && order_.is_graded() ? 64 : 8;
      entrants_.push_back({"modular", share, [this](meter::Meter& own, unsigned& /*share*/) {
                             return finish(modular_basis(problem_, order_, eliminated_, settings_, own), order_);
                           }});
    } else if (!order_.is_graded()) {
      enter_exact("homogenised", 3, groebner::reduced_basis_by_forms, order_);
    }
    return winner(meter);
  }

  /// For lex. Its elements in the eliminated variables can be far larger than all that is asked for, so those variables
  /// go first, by grevlex in two blocks. FGLM needs no such step, since it never looks at them.
  Basis eliminating_first(meter::Meter& meter) {
    const Order blocks = Order::elimination(eliminated_);
    enter_exact("exact", 1, groebner::reduced_basis, order_);
    enter_exact("exact elimination", 1, groebner::reduced_basis, blocks);
    if (has_modular_route()) {
      entrants_.push_back({"modular", 16, [this, blocks](meter::Meter& own, unsigned& /*share*/) {
                             std::optional<Basis> few =
                                 basis_of_few_zeros(problem_, order_, eliminated_, settings_, own);
                             if (few) return finish(std::move(*few), order_);
                             return finish(modular_basis(problem_, blocks, eliminated_, settings_, own), blocks);
                           }});
    } else {
      enter_exact("homogenised", 4, groebner::reduced_basis_by_forms, blocks);
    }
    return winner(meter);
  }

 private:
  bool has_modular_route() const {
    const std::uint64_t p = problem_.ring.characteristic;
    return p == 0 ? !settings_.prove : p < modular::prime_limit;
  }

  void enter_exact(std::string_view name, unsigned share, decltype(groebner::reduced_basis)* method, Order order) {
    entrants_.push_back({name, share, [this, method, order](meter::Meter& own, unsigned& /*share*/) {
                           std::vector<Polynomial> whole = method(problem_.equations, problem_.ring, order, own);
                           return finish(free_part(std::move(whole), problem_, order, eliminated_), order);
                         }});
  }

  bool finish(Basis basis, Order order) {
    basis_ = std::move(basis);
    is_in_order_ = order == order_;
    return true;
  }

  Basis winner(meter::Meter& meter) {
    constexpr std::uint64_t exact_head_start = 500'000;
    meter::race(entrants_, exact_head_start, meter);
    if (is_in_order_) return std::move(basis_.value());
    // Setting the eliminated variables to zero changes no other element, and lets FGLM serve a part with few zeros.
    Problem part{problem_.ring, basis_.value().polynomials()};
    for (Variable v = 0; v < eliminated_; ++v) part.equations.push_back(Polynomial::variable(v));
    Basis basis = Routes(part, order_, eliminated_, settings_.fork()).direct(meter);
    basis.proved = basis.proved && basis_.value().proved;
    return basis;
  }

  const Problem& problem_;
  Order order_;
  Variable eliminated_;
  Settings settings_;
  std::vector<meter::Entrant> entrants_;
  std::optional<Basis> basis_;
  bool is_in_order_ = true;
};

}  // namespace

std::vector<Polynomial> Basis::polynomials() const {
  std::vector<Polynomial> all;
  std::visit(
      [&](const auto& system) {
        for (const auto& element : system.polynomials) {
          all.push_back(
              algebra::unpack(element, system.table, [](const auto& value) { return algebra::Rational(value); }));
        }
      },
      packed);
  return all;
}

Basis automatic_basis(const Problem& problem, Order order, Variable eliminated, Settings settings,
                      meter::Meter& meter) {
  if (eliminated != 0 && order == Order::deglex()) {
    const Basis part = automatic_basis(problem, Order::grevlex(), eliminated, settings.fork(), meter);
    Basis basis = automatic_basis({problem.ring, part.polynomials()}, order, 0, settings.fork(), meter);
    basis.proved = basis.proved && part.proved;
    return basis;
  }
  if (eliminated != 0 && order == Order::grevlex()) order = Order::elimination(eliminated);

  Routes routes(problem, order, eliminated, std::move(settings));
  const bool is_lex = order.kind == Order::Kind::lex && order.eliminated == 0;
  Basis basis = is_lex && eliminated != 0 ? routes.eliminating_first(meter) : routes.direct(meter);
  constexpr std::uint64_t work_of_a_large_run = 50'000'000;
  if (meter.work() > work_of_a_large_run) meter::release_freed_memory();  // The basis is about to be written out.
  return basis;
}

}  // namespace idealdim::bases
