#include "idealdim/numeric/newton.hpp"

#include <Eigen/Cholesky>
#include <Eigen/LU>
#include <algorithm>
#include <cmath>
#include <numbers>
#include <random>

#include "idealdim/numeric/term_values.hpp"

namespace idealdim::numeric {
namespace {

using Eigen::Index;
using Eigen::MatrixXcd;
using Eigen::VectorXcd;

class FloatingSystem {
 public:
  FloatingSystem(const ScaledSystem& system, meter::Meter& meter)
      : system_(system), meter_(meter), users_(system.variables) {
    for (Index row = 0; row < rows(); ++row) {
      for (const ScaledTerm& term : system.equations[row]) {
        coefficients_.push_back(term.coefficient.approximation());
        work_ += 10 + 15 * term.monomial.size();
        for (const algebra::Power power : term.monomial) {
          std::vector<Index>& users = users_[power.variable];
          if (users.empty() || users.back() != row) users.push_back(row);
        }
      }
    }
  }

  Index rows() const { return std::ssize(system_.equations); }

  /// The values, and the Jacobian if it is given.
  VectorXcd at(const VectorXcd& point, MatrixXcd* jacobian = nullptr) const {
    meter_.spend(jacobian != nullptr ? 2 * work_ + rows() * point.size() : work_);
    VectorXcd values = VectorXcd::Zero(rows());
    if (jacobian != nullptr) jacobian->setZero(rows(), point.size());
    TermValues<std::complex<double>, std::multiplies<>> term_values({point.data(), system_.variables}, {});
    auto coefficient = coefficients_.begin();
    for (Index row = 0; row < rows(); ++row) {
      for (const ScaledTerm& term : system_.equations[row]) {
        values[row] += term_values.value(*coefficient++, term.monomial);
        if (jacobian == nullptr) continue;
        term_values.derivatives([&](algebra::Variable v, std::complex<double> part) { (*jacobian)(row, v) += part; });
      }
    }
    return values;
  }

  /// The lower half of the Jacobian times its adjoint.
  MatrixXcd gram(const MatrixXcd& jacobian) const {
    MatrixXcd lower = MatrixXcd::Zero(rows(), rows());
    for (Index v = 0; v < jacobian.cols(); ++v) {
      const std::vector<Index>& users = users_[v];
      meter_.spend(2 * users.size() * users.size());
      for (std::size_t j = 0; j < users.size(); ++j) {
        const std::complex<double> factor = std::conj(jacobian(users[j], v));
        for (std::size_t i = j; i < users.size(); ++i) lower(users[i], users[j]) += jacobian(users[i], v) * factor;
      }
    }
    return lower;
  }

 private:
  const ScaledSystem& system_;
  meter::Meter& meter_;
  std::vector<std::complex<double>> coefficients_;
  std::vector<std::vector<Index>> users_;  ///< The equations of each variable.
  std::uint64_t work_ = 0;
};

/// The method of Levenberg (1944) and Marquardt (1963), with the shortest step. Returns whether it converged.
bool descend(const FloatingSystem& system, VectorXcd& point, meter::Meter& meter) {
  const auto rows = static_cast<std::uint64_t>(system.rows());
  constexpr int steps_between_looks = 25;
  constexpr int most_steps = 20 * steps_between_looks;
  MatrixXcd jacobian;
  VectorXcd values = system.at(point, &jacobian);
  double damping = 0.1;
  double earlier = values.norm();
  for (int step = 1; step <= most_steps && std::isfinite(earlier); ++step) {
    if (step % steps_between_looks == 0 && values.norm() > 0.8 * std::exchange(earlier, values.norm())) return false;
    MatrixXcd gram = system.gram(jacobian);
    gram.diagonal() *= 1 + 1e-15;
    gram.diagonal().array() += damping;
    meter.spend(1000 + rows * rows * (rows / 4 + 10));
    const Eigen::LLT<Eigen::Ref<MatrixXcd>> factors(gram);
    const VectorXcd change = jacobian.adjoint().lazyProduct(VectorXcd(factors.solve(values)));
    const bool is_sound = factors.info() == Eigen::Success;
    if (is_sound && damping < 1e-6 && change.norm() <= 1e-10 * point.norm()) return true;
    if (is_sound && system.at(point - change).norm() < values.norm()) {
      point -= change;
      values = system.at(point, &jacobian);
      damping /= 5;
    } else {
      damping *= 4;
    }
    if (values.norm() < 1e-13) return true;
  }
  return false;
}

VectorXcd point_for(Start start, std::size_t variables) {
  std::mt19937_64 bits(start.seed);
  const auto uniform = [&] { return std::ldexp(static_cast<double>(bits()), -64); };
  VectorXcd point(variables);
  for (std::complex<double>& coordinate : point) {
    const double size = std::exp2(start.spread * (uniform() - 0.5));
    coordinate = std::polar(size, 2 * std::numbers::pi * uniform());
  }
  return point;
}

}  // namespace

std::vector<std::size_t> independent_equations(const ScaledSystem& system, Start start, meter::Meter& meter) {
  const FloatingSystem floating(system, meter);
  VectorXcd point = point_for(start, system.variables);
  if (!descend(floating, point, meter)) return {};
  MatrixXcd jacobian;
  floating.at(point, &jacobian);
  std::vector<std::size_t> rows;
  std::vector<VectorXcd> orthonormal;
  for (Index row = 0; row < jacobian.rows(); ++row) {
    meter.spend(4 * system.variables * (1 + orthonormal.size()));
    VectorXcd gradient = jacobian.row(row).transpose();
    const double length = gradient.norm();
    for (const VectorXcd& earlier : orthonormal) gradient -= earlier.dot(gradient) * earlier;
    if (gradient.norm() <= 1e-6 * length) continue;
    rows.push_back(static_cast<std::size_t>(row));
    orthonormal.emplace_back(gradient.normalized());
  }
  return rows;
}

std::optional<ProposedZero> newton_zero(const ScaledSystem& system, Start start, meter::Meter& meter) {
  const FloatingSystem floating(system, meter);
  VectorXcd point = point_for(start, system.variables);
  if (!descend(floating, point, meter)) return std::nullopt;

  const Index rows = floating.rows();
  MatrixXcd jacobian;
  floating.at(point, &jacobian);
  meter.spend(static_cast<std::uint64_t>(4 * rows * rows * (rows + point.size())));
  const Eigen::FullPivLU<MatrixXcd> pivoted(jacobian);
  if (pivoted.rank() < rows) return std::nullopt;
  // P J Q = L U, so the first m columns of J Q have the inverse U^-1 L^-1 P.
  MatrixXcd inverse = MatrixXcd::Zero(rows, rows);
  for (Index row = 0; row < rows; ++row) inverse(pivoted.permutationP().indices()[row], row) = 1;
  const MatrixXcd factors = pivoted.matrixLU().leftCols(rows);
  factors.triangularView<Eigen::UnitLower>().solveInPlace(inverse);
  factors.triangularView<Eigen::Upper>().solveInPlace(inverse);
  if (!inverse.allFinite() || !point.allFinite()) return std::nullopt;

  ProposedZero zero{{point.begin(), point.end()}, {}, {}};
  for (Index row = 0; row < rows; ++row) {
    zero.solved.push_back(static_cast<algebra::Variable>(pivoted.permutationQ().indices()[row]));
    for (Index column = 0; column < rows; ++column) zero.inverse.push_back(inverse(row, column));
  }
  return zero;
}

}  // namespace idealdim::numeric
