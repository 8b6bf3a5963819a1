#include "core/scheduling/policies/tabular_policy.h"

#include <algorithm>
#include <utility>

#include "core/base/errors.h"
#include "core/scheduling/policies/greedy_rule.h"
#include "core/scheduling/policies/priority_rules.h"
#include "core/scheduling/policies/rollout.h"
#include "core/scheduling/work_costs.h"

namespace punctual::scheduling {
namespace {

// Converts a list to model indices. Running jobs go first, since the list may
// leave them out.
std::vector<int> OrderOf(const Model& model, const PriorityList& list) {
  std::vector<int> order;
  for (const Running& running : model.start().running) {
    order.push_back(running.job);
  }
  for (const int problem_index : list.jobs) {
    const int job = model.ModelIndex(problem_index);
    if (job != kNoJob && model.start().AgeOf(job) == kUnstarted) {
      order.push_back(job);
    }
  }
  return order;
}

std::unique_ptr<DispatchingRule> MakeBaseRule(const Model& model,
                                              const Policy::Rule& rule) {
  if (const auto* list = std::get_if<PriorityList>(&rule)) {
    return std::make_unique<PriorityListRule>(OrderOf(model, *list));
  }
  if (const auto* due_date = std::get_if<DueDateRule>(&rule)) {
    return std::make_unique<ApparentTardinessCostRule>(model, *due_date);
  }
  if (const auto* greedy = std::get_if<Greedy>(&rule)) {
    return std::make_unique<GreedyRule>(model, *greedy);
  }
  return std::make_unique<PriorityListRule>(model);
}

}  // namespace

std::unique_ptr<DispatchingRule> MakeDispatchingRule(const Model& model,
                                                     const Policy& policy) {
  std::unique_ptr<DispatchingRule> rule = MakeBaseRule(model, policy.rule);
  if (!policy.rollout.has_value()) return rule;
  return std::make_unique<RolloutRule>(model, std::move(rule), *policy.rollout);
}

TabularPolicy::TabularPolicy(const Model& model, const Policy& policy,
                             const WorkLimit& work_limit)
    : model_(model),
      policy_(policy),
      rule_(MakeDispatchingRule(model, policy)),
      stages_(model.size(), model.machines(), work_limit),
      rows_(work_limit) {}

std::optional<State> TabularPolicy::StateOf(const Stage& stage) const {
  State state = {0, model_.start().left, {}};
  size_t done_before = 0;
  for (const int problem_index : stage.done) {
    if (model_.ModelIndex(problem_index) == kNoJob) {
      ++done_before;
    } else {
      sets::Erase(state.left, model_.ModelIndex(problem_index));
    }
  }
  if (done_before < model_.problem().state.done.size() ||
      std::ssize(stage.running) >= model_.machines()) {
    return std::nullopt;
  }
  for (const auto [problem_index, age] : stage.running) {
    state.Start(model_.ModelIndex(problem_index), age);
  }
  return state;
}

absl::StatusOr<std::unique_ptr<TabularPolicy>> TabularPolicy::Make(
    const Model& model, const Policy& policy, SolveContext& context) {
  WorkLimit work_limit(context);
  std::unique_ptr<TabularPolicy> made(
      new TabularPolicy(model, policy, work_limit));
  const auto stopped = [&] {
    return work_limit.is_interrupted()
               ? context.interruption()
               : absl::ResourceExhaustedError(
                     "the policy has too many rows for the memory limit");
  };
  for (size_t i = 0; i < policy.rows.size(); ++i) {
    const Policy::Row& row = policy.rows[i];
    if (!work_limit.Spend(kEffortPerRowIndexed +
                          kEffortPerDoneJobIndexed *
                              std::ssize(row.stage.done))) {
      return stopped();
    }
    const std::optional<State> state = made->StateOf(row.stage);
    if (!state.has_value()) continue;
    const std::optional<uint32_t> number =
        made->stages_.Add(*state, work_limit);
    if (!number.has_value() || (*number == made->rows_.size() &&
                                !made->rows_.Append({&row, 0}, work_limit))) {
      return stopped();
    }
    std::span<const Policy::Row>& parts = made->rows_[*number];
    if (!parts.empty() &&
        (&parts.back() + 1 != &row ||
         parts.back().runs.back().last >= row.runs[0].first)) {
      return Within(
          "rows", i,
          InvalidField("stage",
                       "is that of " +
                           Indexed("rows", parts.data() - policy.rows.data())));
    }
    parts = {parts.data(), parts.size() + 1};
    made->horizon_ = std::max(made->horizon_, row.runs.back().first);
  }
  return made;
}

int TabularPolicy::JobInRows(const State& state) const {
  const std::optional<uint32_t> number =
      stages_.Find({0, state.left, state.running});
  if (!number.has_value()) return kNoJob;
  const std::span<const Policy::Row> parts = rows_[*number];
  const auto part = std::ranges::upper_bound(
      parts, state.time, {},
      [](const Policy::Row& row) { return row.runs[0].first; });
  if (part == parts.begin()) return kNoJob;
  const Run& run = *std::prev(
      std::ranges::upper_bound(part[-1].runs, state.time, {}, &Run::first));
  const bool holds =
      state.time <= run.last || &run == &parts.back().runs.back();
  return holds ? model_.ModelIndex(run.job) : kNoJob;
}

bool TabularPolicy::Rank(const State& state, std::span<const int> ready,
                         std::span<double> keys, WorkLimit& work_limit) {
  const auto found = std::ranges::find(ready, JobInRows(state));
  if (found == ready.end()) {
    is_incomplete_ |= IsRuleMissing();
    return rule_->Rank(state, ready, keys, work_limit);
  }
  std::ranges::fill(keys, 1);
  keys[found - ready.begin()] = 0;
  return work_limit.Spend(kEffortPerRowLookup + std::ssize(ready));
}

}  // namespace punctual::scheduling
