#include "core/scheduling/rollout.h"

#include <numeric>
#include <utility>

#include "core/base/cap.h"

namespace punctual::scheduling {
namespace {

PUNCTUAL_DEFINE_CAP(kMaxSeen, "scheduling.rollout_decisions_kept", 20'000, 2);

}  // namespace

RolloutDecider::RolloutDecider(const Model& model,
                               std::unique_ptr<Decider> base,
                               const Rollout& rollout)
    : model_(model),
      base_(std::move(base)),
      rollout_(rollout),
      simulator_(model) {}

std::optional<double> RolloutDecider::Run(const State& state, int job,
                                          int scenario, WorkLimit& work_limit) {
  return simulator_.Run(state, job, scenarios_->From(state, scenario), *base_,
                        work_limit);
}

std::optional<double> RolloutDecider::Try(const State& state, int job,
                                          WorkLimit& work_limit) {
  constexpr int kRunsBetweenLooks = 16;
  Differences change;
  double scale = 0;
  for (int scenario = 0; scenario < scenarios_->size(); ++scenario) {
    const std::optional<double> cost = Run(state, job, scenario, work_limit);
    if (!cost.has_value()) return std::nullopt;
    change.Add(*cost - own_costs_[scenario]);
    scale = std::max(scale, *cost);
    if (change.count() % kRunsBetweenLooks == 0 &&
        change.mean() > 2 * change.error()) {
      return 0;
    }
  }
  return change.mean() + change.error() < -1e-12 * scale ? change.mean() : 0;
}

std::optional<size_t> RolloutDecider::Decide(const State& state,
                                             std::span<const int> ready,
                                             std::span<double> keys,
                                             WorkLimit& work_limit) {
  if (!base_->Rank(state, ready, keys, work_limit)) return std::nullopt;
  std::vector<size_t> liked(ready.size());
  std::iota(liked.begin(), liked.end(), 0);
  std::ranges::stable_sort(liked, {}, [&](size_t i) { return keys[i]; });
  liked.resize(std::min<size_t>(liked.size(), rollout_.width));
  own_costs_.clear();
  for (int scenario = 0; scenario < scenarios_->size(); ++scenario) {
    const auto cost = Run(state, ready[liked[0]], scenario, work_limit);
    if (!cost.has_value()) return std::nullopt;
    own_costs_.push_back(*cost);
  }
  size_t best = liked[0];
  for (double least = 0; const size_t i : std::span(liked).subspan(1)) {
    const std::optional<double> change = Try(state, ready[i], work_limit);
    if (!change.has_value()) return std::nullopt;
    if (*change < least) least = *change, best = i;
  }
  return best;
}

bool RolloutDecider::Rank(const State& state, std::span<const int> ready,
                          std::span<double> keys, WorkLimit& work_limit) {
  if (!scenarios_.has_value()) {
    seen_.emplace(model_.size(), model_.machines(), work_limit);
    scenarios_ =
        Scenarios::Make(model_, rollout_.runs,
                        BitsFor(rollout_.seed, Stream::kRollout), work_limit);
    if (!scenarios_.has_value()) return false;
  }
  // The same choice at all times past the horizon, whatever the round-off.
  State from = state;
  from.time = std::min<int64_t>(from.time, model_.costs().Horizon(from.left));
  const std::optional<uint32_t> known = seen_->Find(from);
  const std::optional<size_t> best =
      known.has_value() ? decisions_[*known]
                        : Decide(from, ready, keys, work_limit);
  if (!best.has_value()) return false;
  if (!known.has_value() && !kMaxSeen.IsExceededBy(decisions_.size() + 1) &&
      seen_->Add(from, work_limit).has_value()) {
    decisions_.push_back(static_cast<uint16_t>(*best));
  }
  std::ranges::fill(keys, 1);
  keys[*best] = 0;
  return work_limit.Spend(100 + 3 * model_.size());
}

}  // namespace punctual::scheduling
