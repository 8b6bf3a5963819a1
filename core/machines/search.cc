#include "core/machines/search.h"

#include <algorithm>
#include <cmath>

#include "core/base/cap.h"
#include "core/machines/bisection.h"
#include "core/machines/heuristics.h"
#include "core/machines/loads.h"

namespace punctual::machines {
namespace {

// Of the first round. Each has four times that of the one before.
PUNCTUAL_DEFINE_CAP(kFirstEffort, "machines.first_effort", 2'000'000, 40);
// With more machines a proof may be out of reach. A search that is given no
// time then ends after the round with this effort.
PUNCTUAL_DEFINE_CAP(kFewMachines, "machines.few_machines", 8, 2);
PUNCTUAL_DEFINE_CAP(kEffortForMany, "machines.effort_for_many", 512'000'000,
                    640);

double EffortOf(const Shop& shop, const Pass& pass) {
  return 5 * std::pow(shop.machines(), 2) * shop.jobs() *
         static_cast<double>(pass.width);
}

}  // namespace

Termination Search(const Shop& shop, const Bounds& bounds, double loss,
                   bool is_given_time, Incumbent& incumbent,
                   lists::Solution& counts, WorkLimit& work_limit) {
  double relieved = kInfinity;
  const auto goes_on = [&] {
    if (!shop.is_sum() && incumbent.value() < relieved)
      Relieve(shop, incumbent, work_limit);
    relieved = incumbent.value();
    return !incumbent.is_settled() && !work_limit.is_interrupted();
  };
  const bool bisects = CanBisect(shop);
  Pass pass = {
      .thinning = lists::Method::kSeparation, .loss = loss, .width = 1};
  for (int64_t effort = kFirstEffort.value(); goes_on();
       effort = std::min(4 * effort, int64_t{1} << 56)) {
    if (kEffortForMany.IsExceededBy(effort) &&
        kFewMachines.IsExceededBy(shop.machines()) && !is_given_time) {
      return Termination::kSizeLimit;
    }
    // Where it applies, bisection does more than the beam on many machines.
    const double for_pass = static_cast<double>(effort) / (bisects ? 8 : 1);
    for (; EffortOf(shop, pass) <= for_pass && goes_on(); pass.width *= 4) {
      pass.cutoff = incumbent.cutoff();
      if (!RunLists(shop, bounds, pass, incumbent, counts, work_limit))
        return Termination::kMemoryLimit;
    }
    if (!goes_on()) break;
    kFirstEffort.MarkReached();
    if (!shop.is_sum())
      RelieveRepeatedly(shop, effort / 4, incumbent, work_limit);
    if (bisects) Bisect(shop, effort, incumbent, work_limit);
  }
  return Termination::kMemoryLimit;
}

}  // namespace punctual::machines
