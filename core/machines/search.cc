#include "core/machines/search.h"

#include <algorithm>
#include <cmath>

#include "core/base/cap.h"
#include "core/machines/bisection.h"
#include "core/machines/heuristics.h"
#include "core/machines/loads.h"

namespace punctual::machines {
namespace {

// The effort of the first round. Each later round has four times as much.
PUNCTUAL_DEFINE_CAP(kFirstEffort, "machines.first_effort", 2'000'000, 40);
// With more than kFewMachines a proof may be out of reach, so a search without
// a time budget ends after the round whose effort is kEffortForMany.
PUNCTUAL_DEFINE_CAP(kFewMachines, "machines.few_machines", 8, 2);
PUNCTUAL_DEFINE_CAP(kEffortForMany, "machines.effort_for_many", 512'000'000,
                    640);

double EffortOf(const Instance& instance, const PassOptions& pass) {
  return 5 * std::pow(instance.machines(), 2) * instance.jobs() *
         static_cast<double>(pass.width);
}

}  // namespace

Termination Search(const Instance& instance, const Bounds& bounds, double loss,
                   bool has_time_budget, Incumbent& incumbent,
                   lists::Solution& counts, WorkLimit& work_limit) {
  double value_after_descent = kInfinity;
  const auto goes_on = [&] {
    if (!instance.is_weighted_completion() &&
        incumbent.value() < value_after_descent)
      DescendByMoveAndSwap(instance, incumbent, work_limit);
    value_after_descent = incumbent.value();
    return !incumbent.is_settled() && !work_limit.is_interrupted();
  };
  const bool bisects = CanBisect(instance);
  PassOptions pass = {
      .trimming = lists::Method::kSeparation, .loss = loss, .width = 1};
  for (int64_t effort = kFirstEffort.value(); goes_on();
       effort = std::min(4 * effort, int64_t{1} << 56)) {
    if (kEffortForMany.IsExceededBy(effort) &&
        kFewMachines.IsExceededBy(instance.machines()) && !has_time_budget) {
      return Termination::kSizeLimit;
    }
    // Where bisection applies it achieves more than the beam search, which then
    // gets less of the effort.
    const double for_pass = static_cast<double>(effort) / (bisects ? 8 : 1);
    for (; EffortOf(instance, pass) <= for_pass && goes_on(); pass.width *= 4) {
      pass.cutoff = incumbent.cutoff();
      if (!RunLists(instance, bounds, pass, incumbent, counts, work_limit))
        return Termination::kMemoryLimit;
    }
    if (!goes_on()) break;
    kFirstEffort.MarkReached();
    if (!instance.is_weighted_completion())
      IteratedLocalSearch(instance, effort / 4, incumbent, work_limit);
    if (bisects) Bisect(instance, effort, incumbent, work_limit);
  }
  return Termination::kMemoryLimit;
}

}  // namespace punctual::machines
