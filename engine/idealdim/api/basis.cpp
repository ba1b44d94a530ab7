#include "idealdim/groebner/basis.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "idealdim/api/boundary.hpp"
#include "idealdim/io/text_writer.hpp"

namespace idealdim {
namespace {

using algebra::Polynomial;
using algebra::Variable;

algebra::Order internal_order(Order order) {
  if (order == Order::lex) return algebra::Order::lex();
  return order == Order::deglex ? algebra::Order::deglex() : algebra::Order::grevlex();
}

/// `system` with the variables in `front`, which must be sorted, moved before the others.
algebra::System with_first(const algebra::System& system, const std::vector<Variable>& front) {
  std::vector<Variable> sequence(system.names.size());
  std::iota(sequence.begin(), sequence.end(), 0);
  std::stable_partition(sequence.begin(), sequence.end(),
                        [&](Variable v) { return std::ranges::binary_search(front, v); });
  algebra::System moved{{}, system.characteristic, {}};
  std::vector<Variable> places(sequence.size());
  for (const Variable variable : sequence) {
    places[variable] = static_cast<Variable>(moved.names.size());
    moved.names.push_back(system.names[variable]);
  }
  for (const Polynomial& each : system.polynomials) moved.polynomials.push_back(renamed(each, places));
  return moved;
}

/// The reduced basis of the part of the ideal that is free of the first `count` variables. By the elimination
/// theorem, the members of a basis in an elimination order that are free of them are a basis of that part, in the
/// order that is left on the other variables.
std::vector<Polynomial> eliminating_basis(const algebra::System& system, Variable count, algebra::Order order,
                                          meter::Meter& meter) {
  const algebra::Order first = order == algebra::Order::lex() ? order : algebra::Order::elimination(count);
  std::vector<Polynomial> members = groebner::reduced_basis(system.polynomials, system.ring(), first, meter);
  std::erase_if(members,
                [&](const Polynomial& each) { return !each.is_constant() && each.variables().front() < count; });
  return order == algebra::Order::deglex() ? groebner::reduced_basis(members, system.ring(), order, meter) : members;
}

std::vector<std::string> basis_texts(const algebra::System& system, Variable eliminated, algebra::Order order,
                                     meter::Meter& meter) {
  std::vector<std::string> texts;
  for (const Polynomial& member : eliminated == 0
                                      ? groebner::reduced_basis(system.polynomials, system.ring(), order, meter)
                                      : eliminating_basis(system, eliminated, order, meter)) {
    texts.push_back(io::to_text(member, system.names, order));
  }
  return texts;
}

}  // namespace

BasisResult basis(const System& system, const BasisOptions& options) {
  const algebra::System& input = SystemAccess::open(system);
  const algebra::Order order = internal_order(options.order);
  std::vector<std::string> texts;
  const api::Run run = api::run_metered(options.resources, [&](meter::Meter& meter) {
    std::vector<Variable> front;
    for (const std::string& name : options.eliminate) front.push_back(api::variable_named(input, name));
    std::ranges::sort(front);
    front.erase(std::unique(front.begin(), front.end()), front.end());
    texts = front.empty() ? basis_texts(input, 0, order, meter)
                          : basis_texts(with_first(input, front), static_cast<Variable>(front.size()), order, meter);
  });
  return {.status = run.status, .basis = std::move(texts), .seconds = run.seconds};
}

}  // namespace idealdim
