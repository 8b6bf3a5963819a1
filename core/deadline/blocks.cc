#include "core/deadline/blocks.h"

#include <algorithm>
#include <cmath>

#include "core/base/status_macros.h"
#include "core/deadline/block_graph.h"
#include "core/deadline/search.h"
#include "core/deadline/work_costs.h"

namespace punctual::deadline {
namespace {

using selection::WeightClasses;

// Each region ends at the last time at which f exceeds its value at the
// region's start divided by 1 + accuracy. Returns false if the work limit runs
// out.
bool FindRegions(const DiscountedJobs& instance, double accuracy,
                 double least_level, Regions& regions, MemoryCharge& charge,
                 WorkLimit& work_limit) {
  for (int64_t start = instance.shortest();
       start <= instance.horizon() && instance.At(start) > least_level;
       start = regions.ends.back() + 1) {
    if (!work_limit.Spend(kProbesPerRegion *
                          (kEffortPerProbe + instance.lookup_effort())) ||
        !work_limit.Charge(charge, 32))
      return false;
    regions.ends.push_back(
        instance.LastAbove(start, instance.At(start) / (1 + accuracy)));
    regions.levels.push_back(instance.At(regions.ends.back()));
  }
  return true;
}

struct IntegralSchedule {
  std::vector<int> order;
  int cheap = 0;
  int straddling = 0;
};

IntegralSchedule DropStraddlingJobs(std::vector<BlockGraph::Block> blocks,
                                    const DiscountedJobs& instance,
                                    const WeightClasses& classes,
                                    const Regions& regions) {
  IntegralSchedule whole;
  blocks.push_back({{}, regions.ends.back()});
  size_t next = 0;   // The index of the next cheap job.
  int64_t busy = 0;  // The duration of the expensive jobs before the gap.
  for (const auto& [jobs, end] : blocks) {
    int64_t start = end;
    for (const int job : jobs) start -= instance.jobs()[job].duration;
    for (;
         next < classes.cheap.size() && busy + classes.cheap_ends[next] < start;
         ++next) {
      const int64_t last = busy + classes.cheap_ends[next + 1];
      if (last > start ||
          regions.Of(busy + classes.cheap_ends[next] + 1) != regions.Of(last)) {
        ++whole.straddling;
      } else {
        ++whole.cheap;
        whole.order.push_back(classes.cheap[next]);
      }
    }
    busy += end - start;
    whole.order.insert(whole.order.end(), jobs.begin(), jobs.end());
  }
  std::vector<bool> is_placed(instance.size());
  for (const int job : whole.order) is_placed[job] = true;
  for (int job = 0; job < instance.size(); ++job) {
    if (!is_placed[job]) whole.order.push_back(job);
  }
  return whole;
}

}  // namespace

absl::Status SolveByBlocks(const DiscountedJobs& instance,
                           sets::Incumbent& incumbent, Solution& counts,
                           WorkLimit& work_limit) {
  const double accuracy = incumbent.epsilon() / (1 + incumbent.epsilon()) / 5;
  SolveContext quiet;
  sets::Incumbent first(instance, 0, quiet);
  StartByDensity(instance, first);
  const std::vector<double> guesses = selection::GuessesAtOptimum(
      instance.max_job_value(), -first.value() - instance.instant_value(),
      FluidBound(instance));
  // The paper assumes f <= 1, so guesses are divided by the maximum of f.
  const double highest = instance.At(instance.shortest());
  const auto classes_for = [&](double guess) {
    return WeightClasses(instance.jobs(), guess / highest, accuracy,
                         accuracy * accuracy * guess / highest);
  };
  const double max_value =
      std::ranges::max(instance.jobs(), {}, &selection::SizedJob::value).value;
  const double least_level =
      accuracy * instance.max_job_value() / max_value / instance.size();
  double steps = 0;  // The number of steps per region.
  const int64_t effort_of_classes = kEffortPerJobClassified * instance.size();
  WorkMeter meter = WorkMeter::PastTimeLimit(work_limit.context());
  for (const double guess : guesses) {
    if (!meter.Spend(effort_of_classes)) return work_limit.context().error();
    steps += BlockGraph::StepsPerRegion(classes_for(guess));
  }
  PUNCTUAL_RETURN_IF_ERROR(selection::CheckPrefixWork(steps));
  const Enumeration enumeration(work_limit);
  Regions regions;
  MemoryCharge charge(work_limit.context().memory());
  bool going =
      FindRegions(instance, accuracy, least_level, regions, charge, work_limit);
  PUNCTUAL_RETURN_IF_ERROR(
      selection::CheckPrefixWork(steps * static_cast<double>(regions.size())));

  for (const double guess : guesses) {
    going = going && work_limit.Spend(effort_of_classes);
    if (!going) break;
    const WeightClasses classes = classes_for(guess);
    BlockGraph graph(instance.jobs(), classes, regions, work_limit);
    going = graph.FindLongestPath();
    if (!going) break;
    const IntegralSchedule whole =
        DropStraddlingJobs(graph.Blocks(), instance, classes, regions);
    incumbent.Offer(whole.order);
    counts.states += static_cast<int64_t>(graph.nodes());
    if (incumbent.order() != whole.order) continue;
    counts.cheap_jobs = whole.cheap;
    counts.straddling_jobs = whole.straddling;
  }
  if (going) {
    // The scheme misses nothing that is better by more than epsilon.
    incumbent.ProveBySearch(enumeration, incumbent.cutoff());
  } else {
    incumbent.Offer(first.order());
  }
  incumbent.RaiseBound(first.bound());
  return absl::OkStatus();
}

}  // namespace punctual::deadline
