// What periods and scenarios add to the time and memory of a trip across
// Manhattan. It prints a table of docs/performance.md.

#include <fmt/core.h>

#include <cstdio>
#include <cstdlib>
#include <functional>
#include <string>
#include <vector>

#include "benchmarks/harness.h"
#include "benchmarks/instances.h"
#include "core/distribution/sampler.h"
#include "server/engine/engine.h"
#include "server/problems/all.h"

namespace punctual::benchmarks {
namespace {

constexpr int kHours = 24;
constexpr int kRounds = 7;

v1::Summary SummaryOf(const v1::SolveRequest& request) {
  return server::Solve(server::AllProblems(), request, {}).value().summary;
}

// Divides the day into equal periods, and starts the trip at `depart`.
v1::SolveRequest WithPeriods(v1::SolveRequest request, int count,
                             const std::string& depart) {
  v1::Routing& routing = *request.mutable_routing();
  routing.set_unit(v1::TIME_UNIT_SECONDS);
  routing.set_depart(depart);
  for (int period = 0; period < count; ++period) {
    routing.add_periods()->set_start(
        fmt::format("{}:00", period * kHours / count));
  }
  return request;
}

// In each period but the first, every lognormal edge has a random factor of its
// own, from 0.8 to 1.2.
v1::SolveRequest LognormalByPeriod(const v1::SolveRequest& pooled, int count,
                                   const std::string& depart) {
  v1::SolveRequest request = WithPeriods(pooled, count, depart);
  v1::Routing& routing = *request.mutable_routing();
  RandomBits bits(1);
  for (v1::Routing::Edge& edge : *routing.mutable_edges()) {
    for (int period = 0; period < count; ++period) {
      auto& conditional = *edge.add_conditional_durations();
      conditional.set_period(routing.periods(period).start());
      v1::Distribution& duration = *conditional.mutable_duration();
      duration = edge.duration();
      if (period == 0 || !duration.has_lognormal()) continue;
      const double factor = 0.8 + 0.4 * DrawUniform(bits);
      auto& lognormal = *duration.mutable_lognormal();
      lognormal.set_mean(factor * lognormal.mean());
      lognormal.set_sd(factor * lognormal.sd());
      duration.set_shift(factor * duration.shift());
    }
  }
  return request;
}

// The observed table has one row for each edge and hour, in that order.
void ForEachObservation(
    v1::SolveRequest& request,
    const std::function<void(v1::Routing::Edge&, int hour)>& label) {
  for (v1::Routing::Edge& edge : *request.mutable_routing()->mutable_edges()) {
    for (int hour = 0; hour < edge.duration().samples().values_size(); ++hour) {
      label(edge, hour);
    }
  }
}

v1::SolveRequest ObservedByPeriod(const v1::SolveRequest& pooled, int count,
                                  const std::string& depart) {
  v1::SolveRequest request = WithPeriods(pooled, count, depart);
  ForEachObservation(request, [&](v1::Routing::Edge& edge, int hour) {
    edge.add_sample_periods(hour * count / kHours);
  });
  return request;
}

v1::SolveRequest HoursAsScenarios(v1::SolveRequest request) {
  for (int hour = 0; hour < kHours; ++hour) {
    request.mutable_routing()->add_scenarios()->set_name(std::to_string(hour));
  }
  ForEachObservation(request, [](v1::Routing::Edge& edge, int hour) {
    edge.add_sample_scenarios(hour);
  });
  return request;
}

v1::SolveRequest ForProbability(v1::SolveRequest request) {
  request.mutable_routing()->set_probability(0.9);
  return request;
}

void Compare(const std::string& name, const v1::SolveRequest& baseline,
             const v1::SolveRequest& request) {
  std::vector<double> megabytes;
  std::vector<std::function<void()>> contenders;
  for (const v1::SolveRequest* one : {&baseline, &request}) {
    const v1::Summary first = SummaryOf(*one);
    megabytes.push_back(
        static_cast<double>(first.statistics().peak_memory_bytes()) / 1e6);
    contenders.emplace_back([one, value = first.value()] {
      RequireAgreement(SummaryOf(*one).value(), value, 0);
    });
  }
  const std::vector<double> seconds = MedianSeconds(contenders, kRounds);
  fmt::print(
      "| {} | {} s | {} s | **{:.2f}** | {:.0f} MB | {:.0f} MB | {:.2f} |\n",
      name, ThreeDigits(seconds[0]), ThreeDigits(seconds[1]),
      seconds[1] / seconds[0], megabytes[0], megabytes[1],
      megabytes[1] / megabytes[0]);
  std::fflush(stdout);
}

void CompareAll() {
  const auto lognormal = ReadTrip(kManhattan, 1);
  const auto observed = ReadTrip(kObservedManhattan, 1);
  if (!lognormal.has_value() || !observed.has_value()) return;
  fmt::print(
      "Periods and scenarios, one thread ({})\n\n"
      "| Trip | Baseline | Time | Ratio | Baseline | Memory | Ratio |\n"
      "|---|---|---|---|---|---|---|\n",
      DescribeMachine());
  // The trip has 1,400 s, so leaving at 11:48 puts noon at its middle.
  Compare("Lognormal, across a change of period", *lognormal,
          LognormalByPeriod(*lognormal, 2, "11:48"));
  Compare("Observed, across a change of period",
          ObservedByPeriod(*observed, 2, "11:00"),
          ObservedByPeriod(*observed, 2, "11:48"));
  Compare("Lognormal, within one of 24 periods", *lognormal,
          LognormalByPeriod(*lognormal, kHours, "0:10"));
  Compare("Observed, 24 scenarios", *observed, HoursAsScenarios(*observed));
  Compare("The same, for a probability of 0.9", ForProbability(*observed),
          ForProbability(HoursAsScenarios(*observed)));
}

}  // namespace
}  // namespace punctual::benchmarks

int main() try {
  punctual::benchmarks::CompareAll();
} catch (const std::exception& error) {
  std::puts(error.what());
  return EXIT_FAILURE;
}
