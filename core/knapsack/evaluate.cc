#include "core/knapsack/evaluate.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "absl/strings/str_cat.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/knapsack/knapsack.h"
#include "core/knapsack/rules.h"
#include "core/knapsack/target.h"
#include "core/knapsack/work_costs.h"

namespace punctual::knapsack {
namespace {

using evaluation::Process;
using Stage = Rules::Stage;

// Adds the states that a plan can reach to a process that has an action for
// each item. A state is a stage and a place in the sequence.
class Translation {
 public:
  // The plan's steps left are the process's plus `least_steps`.
  Translation(Rules rules, bool arrivals, Steps least_steps, Process& process,
              SolveContext& context)
      : rules_(std::move(rules)),
        arrivals_(arrivals),
        least_steps_(least_steps),
        process_(process),
        context_(context),
        meter_(context),
        idle_(static_cast<int>(process.actions.size())) {
    static const auto* const kNoTime = new Distribution{Fixed{0}};
    static const auto* const kOneStep = new Distribution{Dense{1, {1}}};
    process.actions.push_back({arrivals ? kOneStep : kNoTime});
  }

  absl::Status Run(const Plan& plan) {
    if (const auto* policy = std::get_if<Policy>(&plan); policy != nullptr) {
      for (const Policy::Row& row : policy->rows) {
        if (!rows_.emplace(rules_.KeyOf(row.situation), &row).second) {
          return InvalidField("plan", "has two rows for one situation");
        }
      }
    }
    if (StateOf(rules_.Start(), 0) == Process::kNone) {
      return context_.interruption();
    }
    for (int state = 0; state < std::ssize(keys_); ++state) {
      if (!meter_.Spend(kNanosPerStateTranslated + rules_.item_count())) {
        return context_.interruption();
      }
      PUNCTUAL_RETURN_IF_ERROR(
          rules_.IsOpen(keys_[state].first)
              ? std::visit(
                    [&](const auto& kind) { return Follow(state, kind); }, plan)
              : Stop(state, 0, /*is_gap=*/false));
    }
    return absl::OkStatus();
  }

 private:
  int StateOf(const Stage& stage, int place) {
    const auto [found, is_new] =
        states_.try_emplace({stage, place}, std::ssize(keys_));
    if (!is_new) return found->second;
    keys_.emplace_back(stage, place);
    return process_.AddState({.on_stop = {rules_.IsCovered(stage) ? 1.0 : 0.0}},
                             context_);
  }

  absl::Status Stop(int state, Steps first, bool is_gap) {
    return process_.AddRun(state, first, {}, is_gap, context_)
               ? absl::OkStatus()
               : context_.interruption();
  }

  // kNoItem among `items` is to wait, or to pass over the offered one.
  absl::Status Take(int state, Steps first, std::span<const int> items,
                    int next_place) {
    std::vector<int> moves;
    for (const int item : items) {
      const Stage stage = keys_[state].first;
      const std::optional<Stage> next =
          arrivals_ ? stage : rules_.After(stage, item);
      if (!next.has_value()) {
        return InvalidField(
            "plan",
            absl::StrCat("takes items[", item,
                         "] where it is used up, out of turn or too large"));
      }
      const int target = StateOf(*next, next_place);
      moves.push_back(
          process_.MoveFor(item == kNoItem ? idle_ : item, target, context_));
    }
    const bool running =
        meter_.Spend(kNanosPerMoveTranslated * std::ssize(items)) &&
        process_.AddRun(state, first, moves, /*is_gap=*/false, context_);
    return running ? context_.error() : context_.interruption();
  }

  absl::Status Choose(int state, Steps first, std::span<const int> listed) {
    std::vector<int> items(listed.begin(), listed.end());
    if (arrivals_ || (items.empty() && rules_.mode() == Mode::kOnceInOrder)) {
      items.push_back(kNoItem);
    } else if (items.size() > 1) {
      return InvalidField("plan",
                          "ranks several items, which is only for arrivals");
    }
    return Take(state, first, items, 0);
  }

  absl::Status Follow(int state, const Policy& policy) {
    const auto found =
        rows_.find(rules_.KeyOf(rules_.Describe(keys_[state].first)));
    if (found == rows_.end()) return Stop(state, 0, /*is_gap=*/true);
    const std::vector<Policy::Run>& runs = found->second->runs;
    if (runs.empty() || runs[0].first > least_steps_) {
      PUNCTUAL_RETURN_IF_ERROR(Stop(state, 0, /*is_gap=*/true));
    }
    for (const Policy::Run& run : runs) {
      const Steps first = std::max(run.first - least_steps_, 0);
      PUNCTUAL_RETURN_IF_ERROR(run.begin == kGap
                                   ? Stop(state, first, /*is_gap=*/true)
                                   : Choose(state, first, policy.ItemsOf(run)));
    }
    return absl::OkStatus();
  }

  absl::Status Follow(int state, const Sequence& sequence) {
    if (arrivals_) return Choose(state, 0, sequence);
    const auto [stage, place] = keys_[state];
    const auto length = static_cast<int>(sequence.size());
    if (rules_.mode() == Mode::kOnceInOrder) {
      if (place == length) return Stop(state, 0, /*is_gap=*/false);
      const bool due = rules_.Offered(stage) == sequence[place];
      const int item = due && rules_.After(stage, sequence[place])
                           ? sequence[place]
                           : kNoItem;
      return Take(state, 0, {&item, 1}, due ? place + 1 : place);
    }
    for (int ahead = 0; ahead < length; ++ahead) {
      const int at = (place + ahead) % length;
      if (rules_.After(stage, sequence[at]).has_value()) {
        return Take(state, 0, {&sequence[at], 1}, (at + 1) % length);
      }
    }
    return meter_.Spend(length) ? Stop(state, 0, /*is_gap=*/false)
                                : context_.interruption();
  }

  const Rules rules_;
  const bool arrivals_;
  const Steps least_steps_;
  Process& process_;
  SolveContext& context_;
  WorkMeter meter_;
  const int idle_;  // The action of waiting or passing over.
  absl::flat_hash_map<Stage, const Policy::Row*> rows_;
  absl::flat_hash_map<std::pair<Stage, int>, int> states_;
  std::vector<std::pair<Stage, int>> keys_;  // By state.
};

absl::Status CheckOnce(Mode mode, Sequence items) {
  if (mode == Mode::kRepeat) return absl::OkStatus();
  if (mode == Mode::kOnceAnyOrder) std::ranges::sort(items);
  const auto fault = std::ranges::adjacent_find(items, std::greater_equal());
  if (fault == items.end()) return absl::OkStatus();
  return InvalidField(
      "plan", absl::StrCat("has items[", fault[1], "] twice, or out of order"));
}

// The items that a plan offers one after another, if it is such a plan.
Sequence OrderIn(const Plan& plan) {
  if (const auto* sequence = std::get_if<Sequence>(&plan);
      sequence != nullptr) {
    return *sequence;
  }
  Sequence order;
  for (const Policy::Row& row : std::get<Policy>(plan).rows) {
    if (row.situation.offered != kNoItem) {
      order.push_back(row.situation.offered);
    }
  }
  return order;
}

absl::StatusOr<Rules> RulesFor(const Problem& problem, const Plan& plan) {
  const size_t count = problem.items.size();
  Sequence order = OrderIn(plan);
  PUNCTUAL_RETURN_IF_ERROR(CheckOnce(problem.mode, order));
  if (problem.mode != Mode::kOnceAnyOrder) return Rules(problem.mode, count);
  if (order.empty() && count <= 64) return Rules(problem.mode, count);
  return Rules(Mode::kOnceInOrder, count, std::move(order));
}

}  // namespace

absl::StatusOr<Process> ProcessOf(const Problem& problem, const Plan& plan,
                                  SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const Steps most, Check(problem, context));
  PUNCTUAL_ASSIGN_OR_RETURN(Rules rules, RulesFor(problem, plan));
  const bool packs = problem.goal == Goal::kPack;
  const Steps least_steps = packs ? 0 : 1;
  Process process(context);
  process.grid = problem.grid;
  process.horizon = most - least_steps;
  process.prorates = problem.prorate;
  for (const Item& item : problem.items) {
    process.actions.push_back(
        {&item.size, packs ? nullptr : &item.worth,
         packs ? &item.worth : nullptr,
         item.arrival.has_value() ? &*item.arrival : nullptr});
  }
  PUNCTUAL_RETURN_IF_ERROR(Translation(std::move(rules), problem.HasArrivals(),
                                       least_steps, process, context)
                               .Run(plan));
  return process;
}

absl::StatusOr<Process> ProcessOf(const TargetProblem& problem,
                                  const Plan& plan, SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const Steps most, Check(problem, context));
  if (const auto* sequence = std::get_if<Sequence>(&plan);
      sequence != nullptr) {
    PUNCTUAL_RETURN_IF_ERROR(CheckOnce(problem.mode, *sequence));
  }
  // To reach a target is to run out of what is still needed.
  const bool packs = problem.goal == Goal::kPack;
  const Steps least_steps = packs ? 1 : 0;
  Process process(context);
  process.grid = problem.grid;
  process.horizon = most - least_steps;
  process.on_running_out = packs ? 1 : 0;
  for (const TargetItem& item : problem.items) {
    process.actions.push_back({&item.worth});
  }
  PUNCTUAL_RETURN_IF_ERROR(Translation(Rules(problem), /*arrivals=*/false,
                                       least_steps, process, context)
                               .Run(plan));
  return process;
}

}  // namespace punctual::knapsack
