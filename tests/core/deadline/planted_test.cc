// Uncertain deadlines whose optimum is known by construction.

#include "core/deadline/deadline.h"

#include <algorithm>

#include "tests/oracles/choices.h"
#include "tests/support/known_optimum.h"

namespace punctual::deadline {
namespace {

using testing::Random;

Termination CheckAgainstPlanted(const Problem& problem, double planted) {
  return testing::CheckClaims(problem, {planted, Sense::kMaximise},
                              {.clock_checks = 300});
}

// Jobs worth their duration fill the gaps between the deadline's values
// exactly. The others are worth less for their time.
TEST(PlantedDeadline, JobsThatEndExactlyAtEachPossibleDeadline) {
  testing::CountProofsAtLargeSizes(500, [](Random& random, int size) {
    const int gaps = size / 4;
    Problem problem;
    Discrete deadlines = {{}, std::vector(gaps, 1.0 / gaps)};
    double planted = 0;
    double end = 0;
    for (int gap = 0; gap < gaps; ++gap) {
      for (const double worth : {1.0, 1.0, 1.0, 0.99}) {
        const double duration = random.Int(10, 99);
        problem.jobs.push_back({worth * duration, duration});
        if (worth < 1) continue;
        end += duration;
        planted += duration * (gaps - gap) / gaps;
      }
      deadlines.values.push_back(end);
    }
    std::ranges::sort(problem.jobs, {}, &Job::duration);
    problem.discount = Distribution{deadlines};
    return CheckAgainstPlanted(problem, planted);
  });
}

// If no job is worth more than a shorter one, the shortest goes first under any
// deadline.
TEST(PlantedDeadline, ShorterJobsAreWorthMore) {
  const auto check = [](Random& random, int size) {
    Problem problem;
    Solution planted;
    double total = 0;
    for (Job job = {1000, 1}; std::ssize(problem.jobs) < size;) {
      job = {job.value - random.Int(0, 2) / 2.0,
             job.duration + random.Int(0, 1)};
      planted.order.push_back(static_cast<int>(problem.jobs.size()));
      problem.jobs.push_back(job);
      total += job.duration;
    }
    problem.discount = Distribution{Mixture{
        {{Weibull{3, total / 3}}, {Weibull{15, 0.7 * total}}}, {0.5, 0.5}}};
    return CheckAgainstPlanted(problem, oracles::Recount(problem, planted));
  };
  EXPECT_GT(testing::CountProofsAtLargeSizes(500, check), 0);
}

}  // namespace
}  // namespace punctual::deadline
