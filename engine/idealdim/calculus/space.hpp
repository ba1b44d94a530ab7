// V_d: all that the multilinear polynomial calculus derives in degree d (Clegg, Edmonds and Impagliazzo 1996).
//
// BASIS_d multiplies every line of degree below d by every variable. Most of those products need not be formed. If x is
// not in the lead of f, then x times that lead is the lead of ML(x*f). So a few generators g stand for all their
// multiples ML(t*g) with deg t + deg g <= d, and these lie in V_d. By Buchberger's criterion for the generators
// together with the equations x^2-x, cut off at degree d, they span V_d and have all its leads once these reduce to
// zero:
//
//   - the axioms of degree at most d, and each generator that another has displaced;
//   - ML(x*g), for x in the lead of g and deg g < d;
//   - the difference of two multiples with the same lead m, where m is the lcm of their generators' leads, of degree
//     at most d.
//
// Of the last kind, one for each class but the first is enough. Two generators that divide m are in one class if their
// lcm is a proper divisor of m, if their leads are coprime, if both are monomials, or if m was treated with both.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "idealdim/calculus/axioms.hpp"
#include "idealdim/calculus/matrix.hpp"

namespace idealdim::calculus {

class Space {
 public:
  /// Starts as the zero space. `records` says whether the derivation keeps its steps.
  Space(const Axioms& axioms, bool records, meter::Meter& meter);

  /// Becomes V_`degree`, for a degree above the last. It gives up, and returns false, once `stop` is true between two
  /// matrices.
  bool grow(std::size_t degree, const std::function<bool()>& stop);
  /// No degree before this one brings a new generator. Absent if none does: the generators are then a Gröbner basis.
  std::optional<std::size_t> next_degree() const;

  bool has_one() const { return has_one_; }
  /// If the multilinear `goal` is a sum of multiples of the generators, a line that equals it.
  std::optional<Line> derive(const algebra::Polynomial& goal);
  /// The leads of the generators.
  std::vector<std::vector<Variable>> leads() const;
  /// The reduced echelon basis, by rising lead, of the multiples up to `degree`.
  std::vector<Terms> basis(std::size_t degree);
  const Derivation& derivation() const { return derivation_; }

 private:
  struct Task {
    enum class Kind : std::uint8_t { line, square, lcm };
    std::uint32_t degree;
    Kind kind;
    MonomialId lead;
    std::uint32_t source = 0;  ///< The line, or the generator of a square.
    Variable variable = 0;     ///< Of a square.
  };
  /// What is known of a monomial as an lcm.
  struct Lcm {
    GeneratorId treated_before = 0;  ///< It was treated with the generators below this number.
    bool waiting = false;
  };

  bool later(const Task& a, const Task& b) const;
  void schedule(Task task);
  void schedule_line(LineId line);
  /// Schedules the tasks of a generator, alone and with older ones, from the degree `least` up to the current one.
  void schedule_pairs(GeneratorId id, std::size_t least);
  std::vector<Multiple> next_rows();
  void add_rows_of_lcm(MonomialId lcm, std::vector<Multiple>& rows);
  void add_generator(LineId line);
  void reduce_tails();

  const Axioms& axioms_;
  meter::Meter& meter_;
  Derivation derivation_;
  Generators generators_;
  Matrix matrix_;
  std::vector<std::size_t> unused_axioms_;  ///< By falling degree.
  std::vector<Task> tasks_;                 ///< A heap.
  std::vector<Lcm> lcms_;                   ///< By monomial.
  std::size_t degree_ = 0;
  std::size_t next_pair_degree_;
  GeneratorId tails_reduced_at_ = 0;  ///< How many generators there were then.
  bool has_one_ = false;
};

}  // namespace idealdim::calculus
