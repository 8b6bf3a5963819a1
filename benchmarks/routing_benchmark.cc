// On-time routing on public networks against four forms of the windowed direct
// recurrence. It prints the tables of docs/performance.md.
// Usage: routing_benchmark PATH_OF_PUNCTUAL [ROW...], with rows counted from 1.

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <deque>
#include <numeric>
#include <stdexcept>
#include <string>

#include "absl/strings/numbers.h"
#include "benchmarks/harness.h"
#include "benchmarks/instances.h"
#include "benchmarks/routing_baseline.h"
#include "benchmarks/stopping.h"
#include "core/routing/on_time/on_time.h"
#include "core/routing/paths/evaluated_path.h"
#include "server/problems/routing/request.h"

namespace punctual::benchmarks {
namespace {

using Loop = DirectRouting::Loop;
using Order = DirectRouting::Order;

struct Case {
  const char* network;
  Trip trip;
  double step;
  int rounds;
};

struct Baseline {
  const char* name;
  Loop loop;
  Order order;
};
constexpr std::array<Baseline, 4> kBaselines = {
    {{"Dense, in rounds", Loop::kDense, Order::kRounds},
     {"Sparse, in rounds", Loop::kSparse, Order::kRounds},
     {"Dense, in bands", Loop::kDense, Order::kBands},
     {"Sparse, in bands", Loop::kSparse, Order::kBands}}};

// Times are in seconds.
struct Measurement {
  Case of;
  ProcessCost process;
  double solve = 0;
  double one_pass = 0;
  std::array<double, kBaselines.size()> baselines = {};
  double edge_steps = 0;  // The sum of the edges' windows.
};

constexpr Trip kWashington = {"washington/washington-2016-1_18.csv", "5", "300",
                              1500};
constexpr std::array<Case, 5> kCases = {
    {{"Manhattan, lognormal", kManhattan, 1, 5},
     {"Manhattan, lognormal", kManhattan, 0.25, 3},
     {"Manhattan, lognormal", kManhattan, 0.0625, 1},
     {"Manhattan, observed", kObservedManhattan, 1, 3},
     {"Washington", kWashington, 10, 3}}};

// Returns the quickest of a few consecutive runs, so that the host of a virtual
// machine has the memory at hand.
ProcessCost WholeProcess(const std::string& program, const std::string& path,
                         const Case& one) {
  std::array<ProcessCost, 3> costs;
  for (ProcessCost& cost : costs) {
    cost = RunProcess({program, "route", path, "--from", one.trip.from, "--to",
                       one.trip.to, "--deadline",
                       fmt::format("{}", one.trip.deadline), "--step",
                       fmt::format("{}", one.step), "--threads", "1"})
               .value();
  }
  return std::ranges::min(costs, {}, &ProcessCost::seconds);
}

// A lower bound on the work of any method that looks at all the data: it reads
// each probability once, and writes each value into new memory.
double OnePass(const routing::Windows& windows,
               const routing::Durations& durations, SolveContext& context) {
  Arena arena(context);
  double sum = 0;
  for (int node = 0; node < std::ssize(windows.nodes); ++node) {
    for (int arc = windows.first_arc[node]; arc < windows.first_arc[node + 1];
         ++arc) {
      sum += std::reduce(durations[arc].array().begin(),
                         durations[arc].array().end());
    }
    const Steps length = windows.nodes[node].length;
    std::fill_n(arena.Allocate<double>(length, context), length, sum);
  }
  return sum;
}

void TimeSolvers(Measurement& measured) {
  const Case& one = measured.of;
  const v1::SolveRequest request = ReadTrip(one.trip, one.step).value();
  SolveContext context;
  WorkMeter meter(context);
  const auto decoded =
      server::DecodeRouting({request, {one.step}}, context).value();
  const int origin = decoded->problem.origins[0];
  const auto network = routing::BuildNetwork(decoded->problem, context).value();
  const auto windows = routing::FindWindows(network, meter, context).value();
  routing::Durations durations(network, windows, context);
  if (!durations.MakeAll()) std::exit(EXIT_FAILURE);

  const auto solve = [&] {
    auto solution = routing::LetPathSolution(network, context).value();
    routing::MaximiseChances(network, windows, durations, solution, context);
    return solution.values[origin](network.deadline);
  };
  const double chance = solve();
  const double mass = OnePass(windows, durations, context);
  std::vector<std::function<void()>> contenders = {
      [&] { RequireAgreement(solve(), chance, 0); },
      [&] { RequireAgreement(OnePass(windows, durations, context), mass, 0); }};
  std::deque<DirectRouting> baselines;
  for (const Baseline& kind : kBaselines) {
    contenders.emplace_back(
        [&, &baseline = baselines.emplace_back(network, windows, durations,
                                               kind.loop, kind.order)] {
          RequireAgreement(chance, baseline.Solve(origin), 1e-10);
        });
  }
  const std::vector<double> seconds = MedianSeconds(contenders, one.rounds);
  measured.solve = seconds[0];
  measured.one_pass = seconds[1];
  std::ranges::copy(std::span(seconds).subspan(2), measured.baselines.begin());
  for (const routing::Arc& arc : windows.arcs) {
    measured.edge_steps += arc.window;
  }
}

void PrintRatios(std::span<const Measurement> all) {
  fmt::print(
      "\n| Network | Step | Best baseline | Solve | Ratio | Process | Ratio | "
      "Peak memory |\n|---|---|---|---|---|---|---|---|\n");
  for (const Measurement& one : all) {
    const double best = std::ranges::min(one.baselines);
    fmt::print(
        "| {} | {} s | {} s | {} s | **{:.1f}** | {} s | **{:.1f}** | {:.0f} "
        "MB |\n",
        one.of.network, one.of.step, ThreeDigits(best), ThreeDigits(one.solve),
        best / one.solve, ThreeDigits(one.process.seconds),
        best / one.process.seconds, one.process.peak_megabytes);
  }
}

void PrintBaselines(std::span<const Measurement> all) {
  fmt::print("\n| Network | Step |");
  for (const Baseline& kind : kBaselines) fmt::print(" {} |", kind.name);
  fmt::print("\n|---|---|---|---|---|---|\n");
  for (const Measurement& one : all) {
    fmt::print("| {} | {} s |", one.of.network, one.of.step);
    for (const double seconds : one.baselines) {
      fmt::print(" {} s |", ThreeDigits(seconds));
    }
    fmt::print("\n");
  }
}

void PrintDistancesToLimit(std::span<const Measurement> all) {
  fmt::print("\nFor each edge and step:\n");
  for (const Measurement& one : all) {
    fmt::print("- {}, step {} s: the solve {:.1f} ns, one pass {:.1f} ns\n",
               one.of.network, one.of.step, 1e9 * one.solve / one.edge_steps,
               1e9 * one.one_pass / one.edge_steps);
  }
}

void CompareTrips(const std::string& program, std::span<const Case> cases) {
  // The child processes run first, since the peak memory of a child starts from
  // that of its parent.
  std::vector<Measurement> all;
  for (const Case& one : cases) {
    const std::optional<std::string> path = DataFile(one.trip.file);
    if (!path.has_value()) return;
    all.push_back({.of = one, .process = WholeProcess(program, *path, one)});
  }
  fmt::print("On-time routing, one thread ({})\n", DescribeMachine());
  std::fflush(stdout);
  for (Measurement& one : all) TimeSolvers(one);
  PrintRatios(all);
  PrintBaselines(all);
  PrintDistancesToLimit(all);
  fmt::print(
      "\nAt step 0.25, a cancelled call is gone from the server within {:.0f} "
      "ms.\n\n",
      1000 * LongestSecondsToStop(ReadTrip(kManhattan, 0.25).value()));
}

std::vector<Case> CasesOfRows(std::span<char* const> rows) {
  if (rows.empty()) return {kCases.begin(), kCases.end()};
  std::vector<Case> cases;
  for (const char* text : rows) {
    size_t row = 0;
    if (!absl::SimpleAtoi(text, &row) || row < 1 || row > kCases.size()) {
      throw std::invalid_argument(fmt::format(
          "{} is not a row number from 1 to {}", text, kCases.size()));
    }
    cases.push_back(kCases[row - 1]);
  }
  return cases;
}

}  // namespace
}  // namespace punctual::benchmarks

int main(int argc, char** argv) try {
  namespace benchmarks = punctual::benchmarks;
  benchmarks::CompareTrips(
      argc > 1 ? argv[1] : "build/bin/punctual",
      benchmarks::CasesOfRows({argv + std::min(argc, 2), argv + argc}));
} catch (const std::exception& error) {
  std::puts(error.what());
  return EXIT_FAILURE;
}
