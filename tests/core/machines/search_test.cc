// The default method for parallel machines, and its final check.

#include <gmock/gmock.h>

#include <cmath>

#include "core/machines/check.h"
#include "tests/oracles/choices.h"
#include "tests/support/random_choices.h"
#include "tests/support/shrunk_caps.h"
#include "tests/support/spoiled_plans.h"

namespace punctual::testing {
namespace {

machines::Problem OnIdenticalMachines(int count,
                                      const std::vector<double>& durations) {
  machines::Problem problem;
  problem.machine_count = count;
  for (const double duration : durations) problem.jobs.push_back({{duration}});
  return problem;
}

machines::Solution SolutionWithinAnHour(const machines::Problem& problem) {
  return SolutionCutShort(problem, [](const Progress&) { return false; });
}

TEST(MachineCaps, NeverMakeAFalseProofAndGiveWayToATimeLimit) {
  int given_up = 0;
  ForSeedsReachingCapsOf("machines", 200, [&](Random& random) {
    auto problem = RandomChoice<machines::Problem>(random, random.Int(4, 7));
    if (random.Chance(0.3)) {
      std::vector<double> durations(8);
      for (double& duration : durations) duration = random.Int(100, 400);
      problem = OnIdenticalMachines(3, durations);
    }
    const double best = oracles::BestValue(problem);
    const double noise = 1e-11 * best + 1e-12;
    const machines::Solution quick = SolutionOf(problem);
    EXPECT_LE(quick.bound.value_or(NAN), best + noise);
    EXPECT_NEAR(oracles::Recount(problem, quick), quick.value.value_or(NAN),
                noise);
    EXPECT_EQ(quick.termination, quick.value == quick.bound
                                     ? Termination::kOptimal
                                     : Termination::kSizeLimit);
    given_up += quick.value == quick.bound ? 0 : 1;
    const machines::Solution patient = SolutionWithinAnHour(problem);
    EXPECT_EQ(patient.termination, Termination::kOptimal);
    EXPECT_NEAR(oracles::Recount(problem, patient), best, noise);
  });
  EXPECT_GT(given_up, 0);
}

TEST(ManyMachines, ReachWhatThePackerDoes) {
  const machines::Solution solution = SolutionWithinAnHour(OnIdenticalMachines(
      10, {237, 682, 967, 921, 882, 164, 361, 220, 607, 879, 560, 583, 767,
           488, 907, 314, 196, 599, 129, 955, 499, 543, 722, 880, 885}));
  EXPECT_EQ(solution.value, 1512);
  EXPECT_EQ(solution.termination, Termination::kOptimal);
}

TEST(MachineCheck, RefusesSpoiledPlans) {
  machines::Problem problem = OnIdenticalMachines(2, {1, 1, 2, 4});
  const auto refuses = [&](const std::string& fault,
                           const std::vector<machines::Machine>& plan) {
    ExpectCheckRefuses(problem, fault,
                       [&](auto& solution) { solution.machines = plan; });
  };
  const machines::Machine three = {{0, 1, 2}, {1, 2, 4}};
  refuses("number of machines", {three});
  refuses("each job once", {three, {}});
  refuses("does not exist", {three, {{4}, {4}}});
  refuses("lacks completion times", {three, {{3}}});
  refuses("wrong completion time", {three, {{3}, {3}}});
  refuses("reported as 4", {{{0, 2}, {1, 3}}, {{1, 3}, {1, 5}}});
  problem.objective = machines::Objective::kCompletionThenMakespan;
  refuses("least total completion time", {three, {{3}, {4}}});
  problem.objective = machines::Objective::kMakespan;
  problem.jobs = {{{1, 1}}, {{1, 1}}, {{2, 2}}, {{4, HUGE_VAL}}};
  refuses("cannot do it", {three, {{3}, {4}}});
}

}  // namespace
}  // namespace punctual::testing
