// Sahni's experiment on job selection, beside his Tables I to IV.

#include <fmt/core.h>

#include <array>
#include <numeric>
#include <random>

#include "benchmarks/harness.h"
#include "core/selection/job_selection.h"

namespace punctual::benchmarks {
namespace {

constexpr int kTrials = 100;  // The paper has 10.

struct DataSet {
  char name;
  // The mean number of tuples (states) of algorithms E, I and S for 5, 15, 25,
  // ... jobs, or 0 where the paper ran out of memory.
  std::vector<std::array<double, 3>> tuples;
  // For I and S: the share of answers that were optimal, and the mean error of
  // the rest.
  std::array<double, 4> errors;
};

// The paper's Table IV gives set A 80 problems and set C 30, but Tables I and
// III have them the other way round. Its columns are taken in the order C, B,
// A.
std::vector<DataSet> Published() {
  return {{'A',
           {{22.1, 20.9, 19.9},
            {1350.1, 635.1, 557.2},
            {5746.1, 2122.5, 1912.5},
            {0, 4652.9, 4217.3},
            {0, 0, 7560.9}},
           {16.0 / 30, 0.0040, 14.0 / 30, 0.0040}},
          {'B',
           {{23.0, 21.8, 21.0},
            {819.9, 391.3, 332.7},
            {2776.1, 1073.8, 955.9},
            {0, 2806.6, 2634.8},
            {0, 4522.5, 4024.1},
            {0, 5678.4, 5345.7}},
           {20.0 / 30, 0.0047, 18.0 / 30, 0.0047}},
          {'C',
           {{11.4, 10.9, 10.7},
            {84.2, 76.0, 71.9},
            {293.9, 268.8, 260.5},
            {784.5, 622.9, 570.9},
            {1177.6, 964.4, 916.8},
            {2326.1, 1836.0, 1734.7},
            {3805.6, 2720.0, 2574.7},
            {6011.6, 4089.2, 3885.2},
            {0, 4832.5, 4557.1}},
           {54.0 / 80, 0.0025, 53.0 / 80, 0.0024}}};
}

selection::JobProblem Draw(char set, int size, std::mt19937& bits) {
  const auto between = [&](int least, int most) {
    return static_cast<double>(least + bits() % (most - least + 1));
  };
  selection::JobProblem problem;
  problem.epsilon = 0.1;
  double total = 0;
  for (int job = 0; job < size; ++job) {
    const double value = between(1, 100);
    const double duration = set == 'C' ? between(1, 100) : value;
    problem.jobs.push_back({value, duration, duration + between(0, 25 * size)});
    total += duration;
  }
  for (selection::Job& job : problem.jobs)
    job.deadline = set == 'A' ? total / 2 : job.deadline;
  return problem;
}

struct Errors {
  int answers = 0;
  int wrong = 0;
  double total = 0;

  void Add(double value, double best) {
    RequireAgreement(value, best, 0.1 * best);
    ++answers;
    wrong += value < best ? 1 : 0;
    total += 1 - value / best;
  }
};

void Repeat(const DataSet& set) {
  constexpr std::array kMethods = {lists::Method::kPrunedLists,
                                   lists::Method::kIntervals,
                                   lists::Method::kSeparation};
  fmt::print(
      "\nData set {}: mean tuples here, and in the paper\n{:>4} {:>20} {:>20} "
      "{:>20}\n",
      set.name, "n", "E", "I", "S");
  std::mt19937 bits(set.name);
  std::array<Errors, 3> errors;
  for (int size = 5; const auto& published : set.tuples) {
    std::array<double, 3> tuples = {};
    for (int trial = 0; trial < kTrials; ++trial) {
      selection::JobProblem problem = Draw(set.name, size, bits);
      std::array<double, 3> values = {};
      for (size_t i = 0; i < kMethods.size(); ++i) {
        problem.method = kMethods[i];
        SolveContext context;
        const selection::JobSolution solution = Solve(problem, context).value();
        tuples[i] += static_cast<double>(solution.states) / kTrials;
        values[i] = solution.value.value_or(0);
        if (published[0] > 0) errors[i].Add(values[i], values[0]);
      }
    }
    fmt::print("{:>4}", size);
    for (size_t i = 0; i < tuples.size(); ++i) {
      fmt::print(" {:>11.1f} {:>8}", tuples[i],
                 published[i] > 0 ? fmt::format("({:.1f})", published[i]) : "");
    }
    fmt::print("\n");
    size += 10;
  }
  for (size_t i = 1; i < errors.size(); ++i) {
    fmt::print(
        "{}: {:.0f}% optimal ({:.0f}%), the rest off by {:.4f} ({:.4f})\n",
        "EIS"[i], 100 - 100.0 * errors[i].wrong / errors[i].answers,
        100 * set.errors[2 * i - 2],
        errors[i].total / std::max(errors[i].wrong, 1), set.errors[2 * i - 1]);
  }
}

}  // namespace
}  // namespace punctual::benchmarks

int main() {
  for (const auto& set : punctual::benchmarks::Published())
    punctual::benchmarks::Repeat(set);
}
