#include "idealdim/algebra/polynomial.hpp"

#include <gtest/gtest.h>

#include "idealdim/algebra/domains.hpp"
#include "support/random_systems.hpp"

namespace idealdim::algebra {
namespace {

TEST(Polynomial, ObeysTheRingLaws) {
  std::mt19937_64 random(3);
  for (int trial = 0; trial < 100; ++trial) {
    const auto draw = [&] { return test_support::random_polynomial(random, {3, 0}, 5, 3, std::int64_t{1} << 40); };
    const Polynomial a = draw();
    const Polynomial b = draw();
    const Polynomial c = Rational(1, 6) * draw();
    ASSERT_EQ(a * (b + c), c * a + a * b);
    ASSERT_TRUE((a - a).is_zero());
    ASSERT_EQ(content(a * c), content(a) * content(c));
    ASSERT_EQ(renamed(a * b, {2, 0, 1}), renamed(a, {2, 0, 1}) * renamed(b, {2, 0, 1}));
  }
}

TEST(Polynomial, RefusesAnExponentPastTheLimit) {
  const Polynomial large = Polynomial::variable(0, 1U << 30);
  EXPECT_THROW(large * large, ExponentOverflow);
}

TEST(IntegerDomain, RemovesTheContentWhenItsFirstGuessIsTooLarge) {
  std::vector<Integer> coefficients{-60, 120, 30, 42, 180};
  IntegerDomain::normalize(coefficients);
  EXPECT_EQ(coefficients, (std::vector<Integer>{10, -20, -5, -7, -30}));
}

}  // namespace
}  // namespace idealdim::algebra
