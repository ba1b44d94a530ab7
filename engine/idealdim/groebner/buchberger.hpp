// Buchberger's algorithm, for any order and coefficient domain.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <variant>
#include <vector>

#include "idealdim/algebra/packed_polynomial.hpp"
#include "idealdim/algebra/system.hpp"
#include "idealdim/groebner/pair_set.hpp"
#include "idealdim/meter/meter.hpp"

namespace idealdim::groebner {

/// How coefficients in Q are held. It makes no difference over GF(p).
enum class Arithmetic { integers, rationals };

/// What a run does to the terms below the leads, until `interreduce`.
enum class Tails {
  reduced,   ///< As far as the sugar allows, and again when new elements have come.
  shortened  ///< Once, and only if that is cheap and makes the element no larger. For sparse systems in graded orders.
};

/// What became of a pair or a generator in a run on a module, or of a generator of an ideal.
struct Step {
  Pair pair;             ///< A generator's number does not count the zero ones.
  bool skipped = false;  ///< As coprime.
  ElementId result = no_element;
};

/// Normalised polynomials, over Z for Q or else over GF(p).
using Elements = std::variant<algebra::PackedSystem<algebra::Integer>, algebra::PackedSystem<std::uint64_t>>;

/// A reduced Gröbner basis that can be extended. It starts as that of the zero ideal.
class Buchberger {
 public:
  static std::unique_ptr<Buchberger> start(algebra::Ring ring, algebra::Order order,
                                           Arithmetic arithmetic = Arithmetic::integers, Tails tails = Tails::reduced);
  /// For vectors, which come and go as polynomials of the module's tagged ring.
  static std::unique_ptr<Buchberger> start(const FreeModule& module, PairRules rules);
  Buchberger() = default;
  Buchberger(const Buchberger&) = default;
  Buchberger& operator=(const Buchberger&) = delete;
  virtual ~Buchberger() = default;
  virtual std::unique_ptr<Buchberger> clone() const = 0;

  /// Adds generators and completes the basis. Pairs within the old basis are not looked at again (Kredel 1985, H.1.2:
  /// DIGBA). After an exception only `leading_monomials` and `steps` may be called, and give those so far.
  /// If `enough` is given, it is asked now and then, and ends the work early by returning true.
  virtual void complete(std::span<const algebra::Polynomial> generators, meter::Meter& meter,
                        const std::function<bool()>& enough) = 0;
  /// Makes `complete` leave the pairs and generators of a higher sugar. For forms, that gives a basis up to this
  /// degree. A call that has left a generator must be the last.
  virtual void stop_above(std::uint64_t sugar) = 0;
  /// In place of `complete`, on a new object: takes polynomials, none zero, that are known to be a Gröbner basis.
  virtual void adopt(std::span<const algebra::Polynomial> basis, meter::Meter& meter) = 0;
  /// Turns the completed basis into the reduced one. The leading monomials do not change.
  virtual void interreduce(meter::Meter& meter) = 0;
  void extend(std::span<const algebra::Polynomial> generators, meter::Meter& meter) {
    complete(generators, meter, {});
    interreduce(meter);
  }

  virtual std::vector<algebra::Monomial> leading_monomials() const = 0;
  /// Whether a run with shortened tails has so far met few monomials again, and kept its coefficients small. Neither
  /// matrices nor primes would then gain anything.
  virtual bool stays_sparse() const = 0;
  /// The reduced basis, after `interreduce`: monic, by rising leading term.
  virtual std::vector<algebra::Polynomial> basis() const = 0;
  /// All elements so far. With `Arithmetic::integers`, their coefficients are integers.
  virtual std::vector<algebra::Polynomial> members() const = 0;

  virtual const std::vector<Step>& steps() const = 0;
  /// For modules only: all elements, numbered as in the steps or, after `interreduce`, by rising leading term. It uses
  /// the object up.
  virtual Elements release() = 0;
};

}  // namespace idealdim::groebner
