#include "core/scheduling/policies/rollout.h"

#include <numeric>
#include <utility>

#include "core/base/cap.h"
#include "core/scheduling/work_costs.h"

namespace punctual::scheduling {
namespace {

PUNCTUAL_DEFINE_CAP(kMaxCachedDecisions, "scheduling.rollout_cached_decisions",
                    20'000, 2);

}  // namespace

RolloutRule::RolloutRule(const Model& model,
                         std::unique_ptr<DispatchingRule> base,
                         const Rollout& rollout)
    : model_(model),
      base_(std::move(base)),
      rollout_(rollout),
      simulator_(model) {}

std::optional<double> RolloutRule::Run(const State& state, int job,
                                       int scenario, WorkLimit& work_limit) {
  return simulator_.Run(state, job, scenarios_->From(state, scenario), *base_,
                        work_limit);
}

std::optional<double> RolloutRule::CostChangeOf(const State& state, int job,
                                                WorkLimit& work_limit) {
  constexpr int kRunsBetweenTests = 16;
  SampleStatistics change;
  double scale = 0;
  for (int scenario = 0; scenario < scenarios_->size(); ++scenario) {
    const std::optional<double> cost = Run(state, job, scenario, work_limit);
    if (!cost.has_value()) return std::nullopt;
    change.Add(*cost - base_costs_[scenario]);
    scale = std::max(scale, *cost);
    if (change.count() % kRunsBetweenTests == 0 &&
        change.mean() > 2 * change.standard_error()) {
      return 0;
    }
  }
  return change.mean() + change.standard_error() < -1e-12 * scale
             ? change.mean()
             : 0;
}

std::optional<size_t> RolloutRule::Decide(const State& state,
                                          std::span<const int> ready,
                                          std::span<double> keys,
                                          WorkLimit& work_limit) {
  if (!base_->Rank(state, ready, keys, work_limit)) return std::nullopt;
  std::vector<size_t> ranked(ready.size());
  std::iota(ranked.begin(), ranked.end(), 0);
  std::ranges::stable_sort(ranked, {}, [&](size_t i) { return keys[i]; });
  ranked.resize(std::min<size_t>(ranked.size(), rollout_.width));
  base_costs_.clear();
  for (int scenario = 0; scenario < scenarios_->size(); ++scenario) {
    const auto cost = Run(state, ready[ranked[0]], scenario, work_limit);
    if (!cost.has_value()) return std::nullopt;
    base_costs_.push_back(*cost);
  }
  size_t best = ranked[0];
  for (double least = 0; const size_t i : std::span(ranked).subspan(1)) {
    const std::optional<double> change =
        CostChangeOf(state, ready[i], work_limit);
    if (!change.has_value()) return std::nullopt;
    if (*change < least) least = *change, best = i;
  }
  return best;
}

bool RolloutRule::Rank(const State& state, std::span<const int> ready,
                       std::span<double> keys, WorkLimit& work_limit) {
  if (!scenarios_.has_value()) {
    cached_states_.emplace(model_.size(), model_.machines(), work_limit);
    scenarios_ = Scenarios::Make(model_, rollout_.runs,
                                 RandomBitsFor(rollout_.seed, Stream::kRollout),
                                 work_limit);
    if (!scenarios_.has_value()) return false;
  }
  // Clamping the time gives the same choice at all times beyond the horizon,
  // whatever the round-off.
  State from = state;
  from.time = std::min<int64_t>(from.time, model_.costs().Horizon(from.left));
  const std::optional<uint32_t> known = cached_states_->Find(from);
  const std::optional<size_t> best =
      known.has_value() ? decisions_[*known]
                        : Decide(from, ready, keys, work_limit);
  if (!best.has_value()) return false;
  if (!known.has_value() &&
      !kMaxCachedDecisions.IsExceededBy(decisions_.size() + 1) &&
      cached_states_->Add(from, work_limit).has_value()) {
    decisions_.push_back(static_cast<uint16_t>(*best));
  }
  std::ranges::fill(keys, 1);
  keys[*best] = 0;
  return work_limit.Spend(kEffortPerRolloutDecision +
                          kEffortPerRolloutJob * model_.size());
}

}  // namespace punctual::scheduling
