// On-time routing on public networks against the windowed direct recurrence.
// Usage: routing_benchmark PATH_OF_PUNCTUAL

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <deque>
#include <numeric>
#include <string>

#include "benchmarks/harness.h"
#include "benchmarks/instances.h"
#include "benchmarks/routing_baseline.h"
#include "benchmarks/stopping.h"
#include "core/routing/on_time.h"
#include "core/routing/way_home.h"
#include "server/codec/routing_request.h"

namespace punctual::benchmarks {
namespace {

using Loop = DirectRouting::Loop;
using Order = DirectRouting::Order;

struct Case {
  Trip trip;
  double step;
  int rounds;
  size_t baselines = 1;  // So many of kBaselines.
};

struct Baseline {
  const char* name;
  Loop loop;
  Order order;
};
constexpr std::array<Baseline, 4> kBaselines = {
    {{"dense", Loop::kDense, Order::kRounds},
     {"sparse", Loop::kSparse, Order::kRounds},
     {"dense, in bands", Loop::kDense, Order::kBands},
     {"sparse, in bands", Loop::kSparse, Order::kBands}}};

constexpr Trip kObserved = {"manhattan/observed.csv", "100", "2244", 1400};
constexpr Trip kWashington = {"washington/washington-2016-1_18.csv", "5", "300",
                              1500};
constexpr std::array<Case, 5> kCases = {{{kManhattan, 1, 5},
                                         {kManhattan, 0.25, 3},
                                         {kManhattan, 0.0625, 1},
                                         {kObserved, 1, 3, 4},
                                         {kWashington, 10, 3, 4}}};

// The quickest of a few runs that follow each other, so that the host of a
// virtual machine has the memory at hand.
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

// The least that any method could do that looks at all the data: it reads each
// probability once, and writes each value into new memory.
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

void CompareSolvers(const Case& one, const ProcessCost& process) {
  const v1::SolveRequest request = ReadTrip(one.trip, one.step).value();
  SolveContext context;
  WorkMeter meter(context);
  const auto decoded =
      server::DecodeRouting({request, {one.step}}, context).value();
  const int origin = decoded->problem.origins[0];
  const auto network = routing::BuildNetwork(decoded->problem, context).value();
  const auto windows = routing::FindWindows(network, meter).value();
  routing::Durations durations(network, windows, context);
  if (!durations.MakeAll()) std::exit(EXIT_FAILURE);

  const auto solve = [&] {
    auto solution = routing::WayHomeSolution(network, context).value();
    routing::MaximiseChances(network, windows, durations, solution, context);
    return solution.values[origin](network.deadline);
  };
  const double chance = solve();
  const double mass = OnePass(windows, durations, context);
  std::vector<std::function<void()>> contenders = {
      [&] { RequireAgreement(solve(), chance, 0); },
      [&] { RequireAgreement(OnePass(windows, durations, context), mass, 0); }};
  std::deque<DirectRouting> baselines;
  for (const Baseline& kind : std::span(kBaselines).first(one.baselines)) {
    contenders.emplace_back(
        [&, &baseline = baselines.emplace_back(network, windows, durations,
                                               kind.loop, kind.order)] {
          RequireAgreement(chance, baseline.Solve(origin), 1e-10);
        });
  }
  const std::vector<double> seconds = MedianSeconds(contenders, one.rounds);
  double edge_steps = 0;
  for (const routing::Arc& arc : windows.arcs) edge_steps += arc.window;
  fmt::print(
      "\n{} at step {}: {:.3f} s, or {:.1f} ns for each edge and step, where "
      "one pass takes {:.1f} ns.\nThe whole process: {:.3f} s and {:.0f} MB.\n",
      one.trip.file, one.step, seconds[0], 1e9 * seconds[0] / edge_steps,
      1e9 * seconds[1] / edge_steps, process.seconds, process.peak_megabytes);
  for (size_t index = 0; index < one.baselines; ++index) {
    const double theirs = seconds[2 + index];
    fmt::print(
        "- {}: {:.3f} s, {:.1f} times the solve and {:.1f} the process\n",
        kBaselines[index].name, theirs, theirs / seconds[0],
        theirs / process.seconds);
  }
  std::fflush(stdout);
}

void CompareAllTrips(const std::string& program) {
  // First, since a child's peak memory starts from its parent's.
  std::vector<ProcessCost> processes;
  for (const Case& one : kCases) {
    const std::optional<std::string> path = DataFile(one.trip.file);
    if (!path.has_value()) return;
    processes.push_back(WholeProcess(program, *path, one));
  }
  fmt::print("On-time routing, one thread ({})\n", DescribeMachine());
  for (size_t index = 0; index < kCases.size(); ++index) {
    CompareSolvers(kCases[index], processes[index]);
  }
  fmt::print(
      "\nAt step 0.25, a cancelled call is gone from the server within {:.0f} "
      "ms.\n\n",
      1000 * LongestSecondsToStop(ReadTrip(kManhattan, 0.25).value()));
}

}  // namespace
}  // namespace punctual::benchmarks

int main(int argc, char** argv) try {
  punctual::benchmarks::CompareAllTrips(argc > 1 ? argv[1]
                                                 : "build/bin/punctual");
} catch (const std::exception& error) {
  std::puts(error.what());
  return EXIT_FAILURE;
}
