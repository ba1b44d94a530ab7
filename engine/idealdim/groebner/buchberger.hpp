// Buchberger's algorithm, for any order and coefficient domain.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "idealdim/algebra/system.hpp"
#include "idealdim/meter/meter.hpp"

namespace idealdim::groebner {

/// How coefficients in Q are held. It makes no difference over GF(p).
enum class Arithmetic { integers, rationals };

/// A reduced Gröbner basis that can be extended. It starts as that of the zero ideal.
class Buchberger {
 public:
  static std::unique_ptr<Buchberger> start(algebra::Ring ring, algebra::Order order,
                                           Arithmetic arithmetic = Arithmetic::integers);
  Buchberger() = default;
  Buchberger(const Buchberger&) = default;
  Buchberger& operator=(const Buchberger&) = delete;
  virtual ~Buchberger() = default;
  virtual std::unique_ptr<Buchberger> clone() const = 0;

  /// Adds generators and completes the basis. Pairs within the old basis are not looked at again (Kredel 1985, H.1.2:
  /// DIGBA). After an exception only `leading_monomials` may be called, and gives those found so far.
  /// If `enough` is given, it is asked now and then, and ends the work early by returning true.
  virtual void complete(std::span<const algebra::Polynomial> generators, meter::Meter& meter,
                        const std::function<bool()>& enough) = 0;
  /// In place of `complete`, on a new object: takes polynomials, none zero, that are known to be a Gröbner basis.
  virtual void adopt(std::span<const algebra::Polynomial> basis, meter::Meter& meter) = 0;
  /// Turns the completed basis into the reduced one. The leading monomials do not change.
  virtual void interreduce(meter::Meter& meter) = 0;
  void extend(std::span<const algebra::Polynomial> generators, meter::Meter& meter) {
    complete(generators, meter, {});
    interreduce(meter);
  }

  virtual std::vector<algebra::Monomial> leading_monomials() const = 0;
  /// The reduced basis, after `interreduce`: monic, by rising leading term.
  virtual std::vector<algebra::Polynomial> basis() const = 0;
};

}  // namespace idealdim::groebner
