#include "core/packing/check.h"

#include <algorithm>
#include <numeric>
#include <vector>

#include "core/base/plan_check.h"

namespace punctual::packing {
namespace {

// How far a load may pass the capacity: by the error of decimals in binary, and
// by the digits that the solver says it dropped.
class CapacityTolerance {
 public:
  CapacityTolerance(double capacity, long double total, bool is_rounded)
      : capacity_(capacity), dropped_(is_rounded ? 1e-14 * total : 0) {}

  bool Fits(long double load, int64_t pieces) const {
    const auto count = static_cast<long double>(pieces);
    return load <= capacity_ * (1 + 2e-15L + 1e-18L * count) + count * dropped_;
  }

 private:
  long double capacity_;
  long double dropped_;
};

}  // namespace

absl::Status CheckSolution(const BinProblem& problem,
                           const BinSolution& solution) {
  long double total = 0;
  for (const Item& item : problem.items)
    total += static_cast<long double>(item.size) * item.count;
  const CapacityTolerance tolerance(problem.capacity, total, solution.rounded);
  std::vector<int64_t> packed(problem.items.size());
  int64_t bins = 0;
  for (const Bin& bin : solution.bins) {
    long double load = 0;
    int64_t pieces = 0;
    for (const auto [item, count] : bin.parts) {
      if (item < 0 || item >= std::ssize(packed) || count < 1 || bin.count < 1)
        return FaultyPlan("has a bin with a part that does not exist");
      packed[item] += int64_t{count} * bin.count;
      load += static_cast<long double>(problem.items[item].size) * count;
      pieces += count;
    }
    if (!tolerance.Fits(load, pieces)) return FaultyPlan("overfills a bin");
    bins += bin.count;
  }
  if (!std::ranges::equal(packed, problem.items, {}, {}, &Item::count))
    return FaultyPlan("does not pack each copy once");
  return CheckOutcome(solution, static_cast<double>(bins), Sense::kMinimise);
}

absl::Status CheckSolution(const LineProblem& problem,
                           const LineSolution& solution) {
  const std::vector<double>& durations = problem.durations;
  const CapacityTolerance tolerance(
      problem.cycle_time,
      std::accumulate(durations.begin(), durations.end(), 0.0L),
      solution.rounded);
  // Each task's position along the whole line.
  std::vector<int> places(durations.size(), -1);
  int place = 0;
  for (const Station& station : solution.stations) {
    long double load = 0;
    for (const int task : station.tasks) {
      if (task < 0 || task >= std::ssize(places) || places[task] >= 0)
        return FaultyPlan("has a task twice, or one that does not exist");
      places[task] = place++;
      load += durations[task];
    }
    if (!tolerance.Fits(load, std::ssize(station.tasks)))
      return FaultyPlan("gives a station more work than the cycle time");
  }
  if (place < std::ssize(places)) return FaultyPlan("leaves out a task");
  for (const auto [before, after] : problem.precedences) {
    if (places[before] > places[after])
      return FaultyPlan("puts a task before its predecessor");
  }
  return CheckOutcome(solution, static_cast<double>(solution.stations.size()),
                      Sense::kMinimise);
}

}  // namespace punctual::packing
