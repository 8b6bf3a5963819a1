#include "core/scheduling/approximate/policy_selection.h"

#include <algorithm>

#include "core/base/cap.h"
#include "core/scheduling/policies/tabular_policy.h"

namespace punctual::scheduling {
namespace {

PUNCTUAL_DEFINE_CAP(kMaxSelectionRuns, "scheduling.selection_runs", 4000, 8);
constexpr int kMinRunsToCompare = 100;

}  // namespace

std::vector<double> PolicySelection::Run(const Policy& policy,
                                         SampleStatistics& change,
                                         WorkLimit& work_limit) {
  const std::unique_ptr<DispatchingRule> rule =
      MakeDispatchingRule(model_, policy);
  RandomBits bits = RandomBitsFor(model_.problem().seed, Stream::kSelection);
  std::vector<Steps> durations(model_.size());
  std::vector<double> costs;
  while (costs_.empty() ? !kMaxSelectionRuns.IsExceededBy(costs.size() + 1)
                        : costs.size() < costs_.size()) {
    if (!DrawDurations(model_, bits, durations, work_limit)) break;
    WorkLimit part(work_limit.context(),
                   costs.empty() ? work_limit.left() / (kMinRunsToCompare / 2)
                                 : work_limit.left());
    const std::optional<double> cost =
        simulator_.Run(model_.start(), kNoJob, durations, *rule, part);
    if (!work_limit.Spend(part.spent()) || !cost.has_value()) break;
    if (!costs_.empty()) change.Add(*cost - costs_[costs.size()]);
    costs.push_back(*cost);
    if (change.count() >= kMinRunsToCompare &&
        change.mean() > 4 * change.standard_error()) {
      break;
    }
  }
  return costs;
}

void PolicySelection::SetBestCosts(std::vector<double> costs) {
  costs_ = std::move(costs);
  best_statistics_ = {};
  for (const double cost : costs_)
    best_statistics_.Add(model_.sunk_cost() + cost);
}

bool PolicySelection::SimulateBaseline(WorkLimit& work_limit) {
  SampleStatistics none;
  SetBestCosts(Run(best_.policy, none, work_limit));
  return !costs_.empty();
}

bool PolicySelection::Compare(Candidate candidate, WorkLimit& work_limit) {
  if (costs_.empty()) return false;
  SampleStatistics change;
  std::vector<double> costs = Run(candidate.policy, change, work_limit);
  if (change.count() < std::min(kMinRunsToCompare, best_statistics_.count()) ||
      !(change.mean() + change.standard_error() <
        -1e-12 * best_statistics_.mean())) {
    return false;
  }
  best_ = std::move(candidate);
  SetBestCosts(std::move(costs));
  return true;
}

}  // namespace punctual::scheduling
