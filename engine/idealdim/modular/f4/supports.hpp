// The monomials of F4's polynomials, apart from their coefficients.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "idealdim/algebra/monomials/table.hpp"

namespace idealdim::modular {

/// The elements that one matrix gives have mostly the same monomials below their leads. Such a family lists them once,
/// and each member's tail is all of the list that is below its lead, with a zero for a coefficient where need be. So a
/// monomial times the members is looked up once, and gives rows with one pattern.
class Supports {
 public:
  struct Shape {
    algebra::MonomialId lead;
    std::uint32_t family;
    std::uint32_t tail;  ///< The number of its other terms.
  };

  explicit Supports(algebra::MonomialTable monomials) : table(std::move(monomials)) {}

  std::size_t size() const { return shapes_.size(); }
  const Shape& operator[](std::size_t polynomial) const { return shapes_[polynomial]; }
  std::span<const algebra::MonomialId> tail(std::size_t polynomial) const {
    return std::span(families_[shapes_[polynomial].family].monomials).last(shapes_[polynomial].tail);
  }
  bool has_siblings(std::size_t polynomial) const { return families_[shapes_[polynomial].family].members > 1; }
  /// A bound on how far the total degree of its terms passes that of its lead.
  std::uint64_t excess(std::size_t polynomial) const;

  /// Returns its number. The monomials must fall.
  std::uint32_t add_family(std::vector<algebra::MonomialId> monomials);
  void add(Shape shape);
  /// Moves to another table, by a map that keeps the sequence of each polynomial's terms.
  void rename(algebra::MonomialTable to, const std::function<algebra::Monomial(algebra::Monomial)>& map);

  algebra::MonomialTable table;

 private:
  struct Members {
    std::vector<algebra::MonomialId> monomials;
    std::uint64_t degree = 0;  ///< The largest, unless the order is graded.
    std::uint32_t members = 0;
  };

  std::vector<Shape> shapes_;
  std::vector<Members> families_;
};

}  // namespace idealdim::modular
