#include "idealdim/meter/meter.hpp"

#include <gtest/gtest.h>

#include "idealdim/meter/memory.hpp"

namespace idealdim::meter {
namespace {

std::optional<Limit> limit_met(Meter meter) {
  try {
    for (int i = 0; i < 1000; ++i) meter.spend(1000);
  } catch (const LimitReached& reached) {
    return reached.limit();
  }
  return std::nullopt;
}

TEST(Meter, NamesTheBudgetThatIsSpent) {
  const std::atomic<bool> stop = true;
  EXPECT_EQ(limit_met(Meter({.seconds = 0.0})), Limit::time);
  EXPECT_EQ(limit_met(Meter({.bytes = 1024})), Limit::memory);
  EXPECT_EQ(limit_met(Meter({.cancel = &stop})), Limit::cancelled);
  EXPECT_EQ(limit_met(Meter({.seconds = 1e6, .bytes = std::uint64_t{1} << 50})), std::nullopt);
}

TEST(Meter, ABranchKeepsTheLimitsAndCountsAfresh) {
  Meter whole({.seconds = 0.0});
  whole.spend(7);
  EXPECT_EQ(whole.branch().work(), 0U);
  EXPECT_EQ(limit_met(whole.branch()), Limit::time);
}

TEST(Memory, ThePeakIsAtLeastWhatIsResident) {
  const std::uint64_t resident = resident_bytes();
  EXPECT_GT(resident, 100'000U);
  EXPECT_GE(peak_bytes(), resident);
}

}  // namespace
}  // namespace idealdim::meter
