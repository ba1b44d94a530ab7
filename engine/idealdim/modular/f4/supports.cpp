#include "idealdim/modular/f4/supports.hpp"

#include <algorithm>
#include <utility>

namespace idealdim::modular {

std::uint64_t Supports::excess(std::size_t polynomial) const {
  const std::uint64_t degree = table.degree(shapes_[polynomial].lead);
  return std::max(degree, families_[shapes_[polynomial].family].degree) - degree;
}

std::uint32_t Supports::add_family(std::vector<algebra::MonomialId> monomials) {
  Members& family = families_.emplace_back(Members{std::move(monomials)});
  if (!table.packing().order().is_graded()) {
    for (const algebra::MonomialId id : family.monomials) family.degree = std::max(family.degree, table.degree(id));
  }
  return static_cast<std::uint32_t>(families_.size() - 1);
}

void Supports::add(Shape shape) {
  shapes_.push_back(shape);
  ++families_[shape.family].members;
}

void Supports::rename(algebra::MonomialTable to, const std::function<algebra::Monomial(algebra::Monomial)>& map) {
  const algebra::MonomialTable from = std::exchange(table, std::move(to));
  std::vector<algebra::MonomialId> known(from.size(), algebra::MonomialTable::vacant);
  const auto move = [&](algebra::MonomialId& id) {
    if (known[id] == algebra::MonomialTable::vacant) known[id] = table.intern(map(from.monomial(id)));
    id = known[id];
  };
  for (Shape& shape : shapes_) move(shape.lead);
  for (Members& family : std::exchange(families_, {})) {
    std::ranges::for_each(family.monomials, move);
    const std::uint32_t number = add_family(std::move(family.monomials));
    families_[number].members = family.members;
  }
}

}  // namespace idealdim::modular
