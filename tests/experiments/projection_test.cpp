#include <gtest/gtest.h>

#include <algorithm>

#include "lab/projection_levels.hpp"

namespace idealdim::lab {
namespace {

using Z = projections::Test;

const Protocol once{.limits = {.seconds = 300}, .min_seconds = 0};

MeasuredProjection measured(const ProjectionProblem& problem, const projections::Settings& settings) {
  MeasuredProjection run{std::string(name(settings.test)), settings, measure_levels(problem, settings, once)};
  for (const MeasuredLevel& level : run.levels)
    EXPECT_EQ(level.status, Status::ok) << problem.name << " " << run.method;
  return run;
}

ProjectionProblem problem_named(const std::string& name) {
  const std::vector<ProjectionProblem> problems = projection_problems();
  return *std::ranges::find(problems, name, &ProjectionProblem::name);
}

TEST(ProjectionProblems, ExactTestsGiveTheKnownLevels) {
  std::size_t levels = 0;
  for (ProjectionProblem& problem : projection_problems()) {
    levels += problem.levels.size();
    EXPECT_EQ(contradictions(problem, {measured(problem, {})}), std::vector<std::string>()) << problem.name;
    // The Gröbner bases of its third level take too long for a test.
    if (problem.name == "quintic") problem.levels.pop_back();
    const MeasuredProjection by_bases = measured(problem, {.test = Z::difzt});
    EXPECT_EQ(contradictions(problem, {by_bases}), std::vector<std::string>()) << problem.name;
  }
  EXPECT_EQ(levels, 39);
}

TEST(ProjectionProblems, ResultantTestsLieBetweenTheOperators) {
  for (ProjectionProblem& problem : projection_problems()) {
    // The later levels of Proj take too long for a test.
    problem.levels.resize(problem.name == "mccallum-trivariate" || problem.name == "quintic" ? 1 : 2);
    const std::vector runs{measured(problem, {}), measured(problem, {.test = Z::pfzt}),
                           measured(problem, {.test = Z::pfzt_boege}),
                           measured(problem, {.which = projections::Operator::proj})};
    EXPECT_EQ(contradictions(problem, runs), std::vector<std::string>()) << problem.name;
  }
}

TEST(ProjectionProblems, AWeakTestThatPassesForExactIsCaught) {
  const ProjectionProblem problem = problem_named("mccallum-trivariate");
  MeasuredProjection weak = measured(problem, {.test = Z::trivial});
  EXPECT_EQ(weak.levels[0].members.size(), 10);
  EXPECT_EQ(weak.levels[1].members.size(), 35);
  weak.settings.test = Z::difzt;
  EXPECT_EQ(contradictions(problem, {weak, measured(problem, {})}).size(), 4);
}

TEST(ProjectionProblems, CellsAreSplitAndRepeatable) {
  const ProjectionProblem problem = problem_named("quartic");
  const projections::Statistics first = measured(problem, {.test = Z::difzt}).levels[0].statistics;
  const projections::Statistics again = measured(problem, {.test = Z::difzt}).levels[0].statistics;
  for (const auto part :
       {&projections::Statistics::projection, &projections::Statistics::tests, &projections::Statistics::basis}) {
    EXPECT_GT((first.*part).cells, 0);
    EXPECT_EQ((first.*part).cells, (again.*part).cells);
  }
}

}  // namespace
}  // namespace idealdim::lab
