// The dynamic program over all K feasible sets of n jobs: its time against K n,
// and what reconstruction by divide and conquer saves.

#include <fmt/core.h>

#include <array>
#include <cmath>

#include "benchmarks/harness.h"
#include "benchmarks/instances.h"
#include "core/sequencing/sequencing.h"

namespace punctual::benchmarks {
namespace {

constexpr int kLayersRounds = 3;

void CompareReconstructions(int chains, int length) {
  sequencing::Problem problem = JobsInChains(chains, length);
  const double count = std::pow(length + 1, chains);
  std::array<double, 2> values = {};
  std::array<double, 2> megabytes = {};
  const auto by = [&](size_t way, sets::Reconstruction reconstruction) {
    return [&, way, reconstruction] {
      problem.search.reconstruction = reconstruction;
      SolveContext context;
      const sequencing::Solution solution = Solve(problem, context).value();
      RequireAgreement(static_cast<double>(solution.states), count, 0);
      values[way] = solution.value.value_or(NAN);
      megabytes[way] = 1e-6 * static_cast<double>(context.memory()->peak());
    };
  };
  const std::vector<double> seconds =
      MedianSeconds({by(0, sets::Reconstruction::kPointers),
                     by(1, sets::Reconstruction::kDivideAndConquer)},
                    kLayersRounds);
  RequireAgreement(values[0], values[1], 0);
  const int jobs = chains * length;
  fmt::print(
      "{:>6} {:>5} {:>10} {:>9.4f} {:>9.2f} {:>9.1f} {:>12.2f} {:>14.2f}\n",
      chains, jobs, count, seconds[0], 1e9 * seconds[0] / (count * jobs),
      megabytes[0], seconds[1] / seconds[0], megabytes[1] / megabytes[0]);
}

}  // namespace
}  // namespace punctual::benchmarks

int main() {
  fmt::print(
      "{}\n\nWeighted tardiness over all K feasible sets, by pointers and by "
      "dividing\n",
      punctual::benchmarks::DescribeMachine());
  fmt::print("{:>6} {:>5} {:>10} {:>9} {:>9} {:>9} {:>12} {:>14}\n", "Chains",
             "n", "K", "Seconds", "ns / K n", "MB", "Divided time",
             "Divided memory");
  for (const auto [chains, length] :
       std::to_array<std::array<int, 2>>({{14, 1},
                                          {17, 1},
                                          {20, 1},
                                          {23, 1},
                                          {3, 20},
                                          {5, 12},
                                          {6, 10},
                                          {3, 100},
                                          {2, 512}})) {
    punctual::benchmarks::CompareReconstructions(chains, length);
  }
}
