#include "core/scheduling/contest.h"

#include <algorithm>

#include "core/base/cap.h"
#include "core/scheduling/follower.h"

namespace punctual::scheduling {
namespace {

PUNCTUAL_DEFINE_CAP(kRunsOfAContest, "scheduling.contest_runs", 4000, 8);
constexpr int kRunsOfAFairTrial = 100;

}  // namespace

std::vector<double> Contest::Run(const Policy& policy, Differences& change,
                                 WorkLimit& work_limit) {
  const std::unique_ptr<Decider> decider = DeciderFor(model_, policy);
  RandomBits bits = BitsFor(model_.problem().seed, Stream::kChoosing);
  std::vector<Steps> durations(model_.size());
  std::vector<double> costs;
  while (costs_.empty() ? !kRunsOfAContest.IsExceededBy(costs.size() + 1)
                        : costs.size() < costs_.size()) {
    if (!DrawDurations(model_, bits, durations, work_limit)) break;
    WorkLimit part(work_limit.context(),
                   costs.empty() ? work_limit.left() / (kRunsOfAFairTrial / 2)
                                 : work_limit.left());
    const std::optional<double> cost =
        simulator_.Run(model_.start(), kNoJob, durations, *decider, part);
    if (!work_limit.Spend(part.spent()) || !cost.has_value()) break;
    if (!costs_.empty()) change.Add(*cost - costs_[costs.size()]);
    costs.push_back(*cost);
    if (change.count() >= kRunsOfAFairTrial &&
        change.mean() > 4 * change.error()) {
      break;
    }
  }
  return costs;
}

void Contest::Keep(std::vector<double> costs) {
  costs_ = std::move(costs);
  record_ = {};
  for (const double cost : costs_) record_.Add(model_.sunk_cost() + cost);
}

bool Contest::Open(WorkLimit& work_limit) {
  Differences none;
  Keep(Run(leader_.policy, none, work_limit));
  return !costs_.empty();
}

bool Contest::Enter(Candidate candidate, WorkLimit& work_limit) {
  if (costs_.empty()) return false;
  Differences change;
  std::vector<double> costs = Run(candidate.policy, change, work_limit);
  if (change.count() < std::min(kRunsOfAFairTrial, record_.count()) ||
      !(change.mean() + change.error() < -1e-12 * record_.mean())) {
    return false;
  }
  leader_ = std::move(candidate);
  Keep(std::move(costs));
  return true;
}

}  // namespace punctual::scheduling
