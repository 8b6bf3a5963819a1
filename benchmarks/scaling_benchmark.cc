// How whole solves scale with threads, and routing with the number of edges.

#include <fmt/core.h>

#include <array>
#include <cstdlib>
#include <random>
#include <thread>

#include "benchmarks/harness.h"
#include "benchmarks/instances.h"
#include "core/knapsack/knapsack.h"
#include "core/routing/routing.h"
#include "core/sequencing/sequencing.h"
#include "server/problems/routing/request.h"

namespace punctual::benchmarks {
namespace {

constexpr int kScalingRounds = 7;

// Two separate solves at once show what a second core gives on this machine.
template <typename Problem>
void CompareThreads(std::string_view name, const Problem& problem) {
  const auto value_on = [&](int threads) {
    SolveSettings settings;
    settings.threads = threads;
    SolveContext context(settings);
    return Solve(problem, context).value().value.value();
  };
  const double value = value_on(1);
  const auto on = [&](int threads) {
    return [&, threads] { RequireAgreement(value_on(threads), value, 0); };
  };
  const auto two_solves = [&] {
    const std::jthread other(on(1));
    on(1)();
  };
  const std::vector<double> seconds =
      MedianSeconds({on(1), on(2), two_solves}, kScalingRounds);
  fmt::print("| {} | {:.3f} s | {:.3f} s | {:.2f} | {:.2f} |\n", name,
             seconds[0], seconds[1], seconds[0] / seconds[1],
             2 * seconds[0] / seconds[2]);
}

knapsack::Problem LognormalItems(int count, double capacity) {
  std::mt19937 bits(1);
  const auto up_to = [&](double most) {
    return most * static_cast<double>(1 + bits() % 1000) / 1000;
  };
  knapsack::Problem problem = {.items = {}, .capacity = capacity, .grid = {}};
  for (int item = 0; item < count; ++item) {
    const double mean = capacity * (0.02 + up_to(0.1));
    problem.items.push_back({{Lognormal{mean, mean * (0.3 + up_to(0.7))}},
                             {mean * (9 + up_to(1))}});
  }
  return problem;
}

// A layered network of one-way streets. More lanes add edges without changing
// any node's window.
routing::Problem LayeredNetwork(int lanes) {
  constexpr int kLayers = 40;
  std::mt19937 bits(1);
  routing::Problem problem;
  problem.destination = kLayers * lanes;
  problem.node_count = problem.destination + 1;
  for (int node = 0; node < problem.destination; ++node) {
    const int next_layer = (node / lanes + 1) * lanes;
    for (int turn = 0; turn < 3; ++turn) {
      const double mean = 20 + static_cast<double>(bits() % 200) / 10;
      problem.edges.push_back(
          {node,
           std::min(next_layer + (node + turn) % lanes, problem.destination),
           {Lognormal{mean / 2, mean / 4}, mean / 2}});
    }
    if (node < lanes) problem.origins.push_back(node);
  }
  problem.deadline = 24 * kLayers;
  return problem;
}

void CompareEdges(int lanes) {
  const std::array problems = {LayeredNetwork(lanes),
                               LayeredNetwork(10 * lanes)};
  std::array<double, 2> bytes = {};
  const auto solve = [&](size_t which) {
    return [&, which] {
      SolveContext context;
      RequireAgreement(Solve(problems[which], context).value().value.value(),
                       0.5, 0.499);
      bytes[which] = static_cast<double>(context.memory()->peak());
    };
  };
  const std::vector<double> seconds =
      MedianSeconds({solve(0), solve(1)}, kScalingRounds);
  fmt::print("| {} | {:.3f} s | {:.1f} times | {:.0f} MB | {:.1f} times |\n",
             problems[0].edges.size(), seconds[0], seconds[1] / seconds[0],
             bytes[0] / 1e6, bytes[1] / bytes[0]);
}

void CompareScales() {
  fmt::print(
      "{}\n\n| Solve | One thread | Two | Ratio | Two separate solves |\n"
      "|---|---|---|---|---|\n",
      DescribeMachine());
  constexpr double kStep = 0.125;
  if (const auto request = ReadTrip(kManhattan, kStep)) {
    SolveContext context;
    CompareThreads(
        "Manhattan, step 0.125",
        server::DecodeRouting({*request, {kStep}}, context).value()->problem);
  }
  CompareThreads("256 lognormal items, capacity 65,535",
                 LognormalItems(256, 65'535));
  CompareThreads("64 dense items, capacity 65,535",
                 DenseProblem(knapsack::Goal::kPack, 64, 65'535));
  CompareThreads("Sequencing 22 jobs without precedence, over all subsets",
                 JobsInChains(22, 1));

  fmt::print(
      "\n| Edges | Time | Ten times the edges | Memory | Ten times the edges "
      "|\n"
      "|---|---|---|---|---|\n");
  for (const int lanes : {10, 100}) CompareEdges(lanes);
}

}  // namespace
}  // namespace punctual::benchmarks

int main() try {
  punctual::benchmarks::CompareScales();
} catch (const std::exception& error) {
  std::puts(error.what());
  return EXIT_FAILURE;
}
