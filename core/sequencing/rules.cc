#include "core/sequencing/rules.h"

#include <algorithm>

#include "core/sequencing/work_costs.h"

namespace punctual::sequencing {

bool SolveByRule(const Jobs& jobs, const sets::Precedence& precedence,
                 sets::Incumbent& incumbent, WorkLimit& work_limit) {
  Order order;
  switch (jobs.objective()) {
    case Objective::kWeightedCompletion:
    case Objective::kMaxCumulativeCost:
      order = OrderSeriesParallel(jobs, precedence, work_limit);
      break;
    case Objective::kWeightedLateJobs:
      if (!precedence.is_empty() || !jobs.unit().is_whole) return false;
      SelectOnTime(jobs, incumbent, work_limit);
      return true;
    case Objective::kMaxLateness:
    case Objective::kMaxCost:
      if (jobs.is_regular())
        order = OrderGreedily(jobs, precedence, work_limit);
      break;
    case Objective::kWeightedTardiness:
    case Objective::kTotalCost:
      break;
  }
  if (!order.has_value()) return false;
  incumbent.Offer(*order);
  incumbent.ProveByRule();
  return true;
}

std::optional<Estimate> EstimateRule(const Jobs& jobs,
                                     const sets::Precedence& precedence,
                                     WorkLimit& work_limit) {
  bool applies = false;
  switch (jobs.objective()) {
    case Objective::kWeightedCompletion:
    case Objective::kMaxCumulativeCost:
      applies = OrderSeriesParallel(jobs, precedence, work_limit).has_value();
      break;
    case Objective::kWeightedLateJobs:
      if (!precedence.is_empty() || !jobs.unit().is_whole) break;
      return EstimateOnTime(jobs);
    case Objective::kMaxLateness:
    case Objective::kMaxCost:
      applies = jobs.is_regular();
      break;
    case Objective::kWeightedTardiness:
    case Objective::kTotalCost:
      break;
  }
  if (!applies) return std::nullopt;
  return Estimate{.work = int64_t{jobs.size()} * jobs.size()};
}

Order OrderGreedily(const Jobs& jobs, const sets::Precedence& precedence,
                    WorkLimit& work_limit) {
  std::vector<size_t> pending(jobs.size());
  std::vector<int> ready;
  for (int job = 0; job < jobs.size(); ++job) {
    pending[job] = precedence.successors().Direct(job).size();
    if (pending[job] == 0) ready.push_back(job);
  }
  std::vector<int> order(jobs.size());
  double end = jobs.total();
  for (int position = jobs.size() - 1; position >= 0; --position) {
    if (!work_limit.Spend(kEffortPerJobCompared * std::ssize(ready)))
      return std::nullopt;
    size_t best = 0;
    double least = kInfinity;
    for (size_t i = 0; i < ready.size(); ++i) {
      double cost = jobs.Cost(ready[i], end);
      if (jobs.is_sum()) cost /= jobs.duration(ready[i]) + 1e-6;
      if (cost < least) least = cost, best = i;
    }
    const int job = order[position] = ready[best];
    ready[best] = ready.back();
    ready.pop_back();
    end -= jobs.duration(job);
    for (const int before : precedence.predecessors().Direct(job)) {
      if (--pending[before] == 0) ready.push_back(before);
    }
  }
  return order;
}

}  // namespace punctual::sequencing
