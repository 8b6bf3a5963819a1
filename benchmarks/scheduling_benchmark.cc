// Stochastic scheduling: the exact method's time, each other method's gap to
// the optimum, and what 10 s give on 200 jobs.

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <random>
#include <string>
#include <vector>

#include "benchmarks/harness.h"
#include "core/scheduling/scheduling.h"

namespace punctual::benchmarks {
namespace {

using scheduling::Method;
using scheduling::Objective;
using scheduling::Problem;
using scheduling::ProgramSettings;

enum class DurationShape : uint8_t { kThreePoints, kUniform, kLognormal };

struct Family {
  Objective objective;
  int jobs;
  int machines;
};

Distribution DurationOf(DurationShape shape, double mean) {
  if (shape == DurationShape::kUniform)
    return {Uniform{0.2 * mean, 1.8 * mean}};
  if (shape == DurationShape::kLognormal) return {Lognormal{mean, 0.5 * mean}};
  return {Discrete{{0.5 * mean, mean, 2.5 * mean}, {0.45, 0.4, 0.15}}};
}

// Means are from 0.2 to 1.8 times `mean`, and weights from 1 to 10. Due dates
// are from 0.2 to 1 of a machine's share of the work. Without them, there is
// about one precedence for each job.
Problem Draw(const Family& family, DurationShape shape, double mean, int seed) {
  std::mt19937 bits(seed);
  const auto between = [&](double least, double most) {
    return least + (most - least) * 0x1p-32 * static_cast<double>(bits());
  };
  Problem problem;
  problem.objective = family.objective;
  problem.machine_count = family.machines;
  const double share = mean * family.jobs / family.machines;
  for (int job = 0; job < family.jobs; ++job) {
    problem.jobs.push_back({DurationOf(shape, mean * between(0.2, 1.8)),
                            std::floor(between(1, 11)),
                            std::round(share * between(0.2, 1))});
    for (int before = 0; before < job && !HasDueDates(family.objective);
         ++before) {
      if (between(0, family.jobs) < 2)
        problem.precedences.push_back({before, job});
    }
  }
  return problem;
}

struct Timed {
  scheduling::Solution solution;
  double seconds;
  size_t bytes;
};

Timed SolveTimed(const Problem& problem, SolveSettings settings = {}) {
  const auto start = std::chrono::steady_clock::now();
  SolveContext context(std::move(settings));
  Timed timed = {Solve(problem, context).value(), 0, context.memory()->peak()};
  timed.seconds =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start)
          .count();
  return timed;
}

void ReportExact() {
  fmt::print("Exact: 16 jobs, due dates up to step 500, with the policy\n");
  for (const auto& [name, shape] :
       {std::pair("Three points", DurationShape::kThreePoints),
        std::pair("Uniform", DurationShape::kUniform),
        std::pair("Lognormal", DurationShape::kLognormal)}) {
    Problem problem =
        Draw({Objective::kWeightedTardiness, 16, 1}, shape, 500.0 / 16, 0);
    problem.jobs[0].due = 500;
    problem.method = Method::kExact;
    problem.policy = scheduling::Scope::kStart;
    const Timed timed = SolveTimed(problem);
    fmt::print("{:<13} {:>5.2f} s {:>5} MiB {:>9} states{}\n", name,
               timed.seconds, timed.bytes >> 20, timed.solution.states,
               timed.solution.termination == Termination::kOptimal
                   ? ""
                   : ", not finished");
  }
}

struct Contender {
  std::string name;
  Method method;
  ProgramSettings program = {};
  bool rolls_out = false;
};

std::vector<Contender> Contenders() {
  using enum ProgramSettings::Basis;
  constexpr Method kLp = Method::kApproximateLp;
  constexpr auto kSampled = ProgramSettings::Constraints::kSampled;
  return {{"Index rule", Method::kIndexRule},
          {"  with rollout", Method::kIndexRule, {}, true},
          {"Due-date rule", Method::kDueDateRule},
          {"  with rollout", Method::kDueDateRule, {}, true},
          {"List search", Method::kListSearch},
          {"LP: work", kLp, {.basis = {kWork}}},
          {"LP: jobs", kLp, {.basis = {kJobs}}},
          {"LP: pairs", kLp, {.basis = {kPairs}}},
          {"LP: pairs, time", kLp, {.basis = {kPairs, kTime}}},
          {"LP: default, 0.99", kLp, {.discount = 0.99}},
          {"LP: default, 0.9", kLp, {.discount = 0.9}},
          {"LP: default, sampled", kLp, {.constraints = kSampled}},
          {"Best of the rest", Method::kApproximate}};
}

// Returns the mean gap to the optimum, or nothing if the contender does not
// apply to these problems.
std::optional<double> GapOf(const Contender& contender,
                            const std::vector<Problem>& problems,
                            const std::vector<double>& optima) {
  double sum = 0;
  for (size_t i = 0; Problem problem : problems) {
    problem.method = contender.method;
    problem.program = contender.program;
    if (contender.rolls_out) problem.rollout.emplace();
    if (!Validate(problem).ok()) return std::nullopt;
    sum += SolveTimed(problem).solution.value.value_or(NAN) / optima[i++] - 1;
  }
  return sum / static_cast<double>(problems.size());
}

void ReportGaps(std::string_view only) {
  constexpr int kInstances = 8;
  constexpr Objective kCompletion = Objective::kWeightedCompletion;
  constexpr Objective kTardiness = Objective::kWeightedTardiness;
  const std::vector<Family> families = {
      {kCompletion, 8, 1},  {kCompletion, 16, 1}, {kCompletion, 8, 2},
      {kCompletion, 12, 2}, {kTardiness, 8, 1},   {kTardiness, 12, 1},
      {kTardiness, 16, 1},  {kTardiness, 8, 2}};
  std::vector<std::vector<Problem>> problems;
  std::vector<std::vector<double>> optima;
  fmt::print("\nMean gap to the optimum in %, over {} instances\n{:<21}",
             kInstances, "Jobs x machines");
  for (const Family& family : families) {
    fmt::print(" {} {:>2}x{}", family.objective == kCompletion ? "C" : "T",
               family.jobs, family.machines);
    problems.emplace_back();
    optima.emplace_back();
    for (int seed = 0; seed < kInstances; ++seed) {
      Problem problem = Draw(family, DurationShape::kThreePoints, 6, seed);
      problem.method = Method::kExact;
      optima.back().push_back(SolveTimed(problem).solution.value.value_or(NAN));
      problems.back().push_back(std::move(problem));
    }
  }
  for (const Contender& contender : Contenders()) {
    if (!contender.name.starts_with(only)) continue;
    fmt::print("\n{:<21}", contender.name);
    for (size_t i = 0; i < families.size(); ++i) {
      const auto gap = GapOf(contender, problems[i], optima[i]);
      fmt::print(" {:>6}", gap ? fmt::format("{:.2f}", 100 * *gap) : "");
      std::fflush(stdout);
    }
  }
  fmt::print("\n");
}

void ReportLarge() {
  fmt::print("\n200 lognormal jobs on 4 machines, with a limit of 10 s\n");
  for (const auto& [name, objective] :
       {std::pair("Completion", Objective::kWeightedCompletion),
        std::pair("Tardiness", Objective::kWeightedTardiness),
        std::pair("Late jobs", Objective::kWeightedLateJobs),
        std::pair("Makespan", Objective::kMakespan)}) {
    Problem problem =
        Draw({objective, 200, 4}, DurationShape::kLognormal, 30, 0);
    SolveSettings settings;
    settings.time_limit = std::chrono::seconds(10);
    const auto [solution, seconds, bytes] = SolveTimed(problem, settings);
    problem.method = Method::kIndexRule;
    fmt::print(
        "{:<11} {:>4.1f} s  value {:>9.1f} +- {:<6.1f} bound {:>9.1f}  gap "
        "{:>5.1f}%  index rule {:>9.1f}\n",
        name, seconds, *solution.value, MarginOf(solution.simulation->value),
        solution.bound, 100 * (1 - solution.bound / *solution.value),
        *SolveTimed(problem).solution.value);
    std::fflush(stdout);
  }
}

}  // namespace
}  // namespace punctual::benchmarks

// With an argument, it reports only the gaps of the methods whose names start
// with that.
int main(int count, char** arguments) {
  fmt::print("{}\n\n", punctual::benchmarks::DescribeMachine());
  if (count == 1) {
    punctual::benchmarks::ReportExact();
    punctual::benchmarks::ReportLarge();
  }
  punctual::benchmarks::ReportGaps(count == 1 ? "" : arguments[1]);
}
