// On-time routing across Manhattan against the windowed direct recurrence.
// Usage: routing_benchmark PATH_OF_PUNCTUAL

#include <fmt/core.h>

#include <array>
#include <cstdlib>
#include <string>

#include "benchmarks/harness.h"
#include "benchmarks/routing_baseline.h"
#include "benchmarks/stopping.h"
#include "cli/readers/edge_table.h"
#include "core/routing/on_time.h"
#include "core/routing/way_home.h"
#include "server/codec/routing_request.h"

namespace punctual::benchmarks {
namespace {

constexpr const char* kFrom = "100";
constexpr const char* kTo = "2244";
constexpr double kDeadline = 1400;
constexpr std::array kSteps = {1.0, 0.25};
constexpr int kRounds = 5;

v1::SolveRequest ReadTrip(const std::string& path) {
  cli::Notes notes;
  v1::SolveRequest request;
  v1::Routing& routing = *request.mutable_routing();
  routing = cli::ReadEdgeTable(cli::ReadBytes(path).value(), {},
                               cli::FittedLaw::kLognormal, notes)
                .value()
                .routing;
  routing.set_origin(kFrom);
  routing.set_destination(kTo);
  routing.set_deadline(kDeadline);
  return request;
}

void CompareSolvers(const v1::SolveRequest& request) {
  SolveContext context;
  WorkMeter meter(context);
  const auto decoded =
      server::DecodeRouting({request, {request.grid().step()}}, context)
          .value();
  const int origin = decoded->problem.origins[0];
  const auto network = routing::BuildNetwork(decoded->problem, context).value();
  const auto windows = routing::FindWindows(network, meter).value();
  const auto durations = routing::Discretise(network, windows, context).value();
  const DirectRouting baseline(network, windows, durations);

  double ours = 0;
  double theirs = 0;
  const std::vector<double> seconds = MedianSeconds(
      {[&] { theirs = baseline.Solve(origin); },
       [&] {
         auto solution = routing::WayHomeSolution(network, context).value();
         routing::MaximiseChances(network, windows, durations, solution,
                                  context);
         ours = solution.values[origin](network.deadline);
       },
       [&] { routing::Discretise(network, windows, context); }},
      kRounds);
  RequireAgreement(ours, theirs, 1e-10);
  fmt::print("| {} | {:.3f} s | {:.3f} s | {:.1f} | {:.3f} s | {:.10f} |\n",
             request.grid().step(), seconds[0], seconds[1],
             seconds[0] / seconds[1], seconds[2], ours);
}

int Run(const std::string& program) {
  const std::optional<std::string> path = DataFile("manhattan/lognormal.csv");
  if (!path.has_value()) return EXIT_SUCCESS;
  fmt::print("Manhattan, {} to {} by {}, one thread ({})\n\n", kFrom, kTo,
             kDeadline, DescribeMachine());

  // First, since a child's peak memory starts from its parent's.
  fmt::print("| Step | Whole process | Peak memory |\n|---|---|---|\n");
  for (const double step : kSteps) {
    const std::optional<ProcessCost> cost =
        RunProcess({program, "route", *path, "--from", kFrom, "--to", kTo,
                    "--deadline", fmt::format("{}", kDeadline), "--step",
                    fmt::format("{}", step), "--threads", "1"});
    if (!cost.has_value()) return EXIT_FAILURE;
    fmt::print("| {} | {:.2f} s | {:.0f} MB |\n", step, cost->seconds,
               cost->peak_megabytes);
  }

  fmt::print(
      "\n| Step | Baseline | Default | Ratio | Discretising | Chance |\n"
      "|---|---|---|---|---|---|\n");
  v1::SolveRequest request = ReadTrip(*path);
  for (const double step : kSteps) {
    request.mutable_grid()->set_step(step);
    CompareSolvers(request);
  }
  fmt::print(
      "\nAt that step, a cancelled call is gone from the server within {:.0f} "
      "ms.\n\n",
      1000 * LongestSecondsToStop(request));
  return EXIT_SUCCESS;
}

}  // namespace
}  // namespace punctual::benchmarks

int main(int argc, char** argv) {
  return punctual::benchmarks::Run(argc > 1 ? argv[1] : "build/bin/punctual");
}
