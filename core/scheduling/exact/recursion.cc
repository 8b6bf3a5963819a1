#include "core/scheduling/exact/recursion.h"

#include <algorithm>
#include <numeric>

#include "core/base/gap.h"
#include "core/base/metered_sort.h"
#include "core/scheduling/work_costs.h"

namespace punctual::scheduling {
namespace {

// A state's number, ordered by the stage and time of the state.
struct Sortable {
  const StateIndex* states;
  uint32_t number;

  bool operator<(const Sortable& other) const {
    return states->ComesFirst(number, other.number);
  }
};

}  // namespace

MemoizedRecursion::MemoizedRecursion(const Model& model, DispatchingRule* rule,
                                     WorkLimit& work_limit)
    : model_(model),
      rule_(rule),
      work_limit_(work_limit),
      transitions_(model, rule == nullptr ? 0 : rule->horizon()),
      start_(model.start()),
      start_cost_(model.sunk_cost() + transitions_.ClampToHorizon(start_)),
      states_(model.size(), model.machines(), work_limit),
      entries_(work_limit) {}

std::optional<double> MemoizedRecursion::ActionValue(const State& state,
                                                     int action) {
  double sum = 0;
  const auto add = [&](const Transitions::Outcome& outcome) {
    const std::optional<Entry> next = ValueState(outcome.next);
    if (!next.has_value()) return false;
    sum += outcome.probability * (outcome.cost + next->value);
    return true;
  };
  if (!transitions_.ForEach(state, action, work_limit_, add)) {
    return std::nullopt;
  }
  return sum;
}

std::optional<MemoizedRecursion::Entry> MemoizedRecursion::ValueState(
    const State& state) {
  if (state.is_final()) return Entry{0, kNoJob};
  if (!work_limit_.Spend(kEffortPerStateLookup)) return std::nullopt;
  if (const auto number = states_.Find(state)) return entries_[*number];
  const ReadyJobs actions = transitions_.ActionsIn(state);
  std::optional<int> chosen;
  if (rule_ != nullptr) {
    chosen = rule_->Choose(state, actions, work_limit_);
    if (!chosen.has_value()) return std::nullopt;
  }
  Entry best = {kInfinity, kNoJob};
  double least = kInfinity;
  for (const int action : actions) {
    const bool is_allowed = chosen.value_or(action) == action;
    if (!is_allowed && !visits_all_) continue;
    const std::optional<double> value = ActionValue(state, action);
    if (!value.has_value()) return std::nullopt;
    least = std::min(least, *value);
    if (is_allowed && *value < best.value * (1 - 1e-13))
      best = {*value, action};
  }
  regret_ = std::max(regret_, best.value - least);
  if (!states_.Add(state, work_limit_).has_value() ||
      !entries_.Append(best, work_limit_)) {
    return std::nullopt;
  }
  return best;
}

std::optional<double> MemoizedRecursion::Value() {
  const std::optional<Entry> entry = ValueState(start_);
  if (!entry.has_value()) return std::nullopt;
  return start_cost_ + entry->value;
}

std::optional<Buffer<uint32_t>> MemoizedRecursion::StatesIn(Scope scope) {
  // A state is numbered after all its successors, so the start state is last.
  Buffer<bool> is_wanted(work_limit_);
  if (!is_wanted.Resize(states_.size(), work_limit_)) return std::nullopt;
  std::ranges::fill(is_wanted.span(), scope == Scope::kAll);
  is_wanted[states_.size() - 1] = true;
  const auto want = [&](const Transitions::Outcome& outcome) {
    if (const auto next = states_.Find(outcome.next)) is_wanted[*next] = true;
    return true;
  };
  Buffer<Sortable> wanted(work_limit_);
  for (auto number = static_cast<uint32_t>(states_.size()); number-- > 0;) {
    if (!is_wanted[number]) continue;
    if (!wanted.Append({&states_, number}, work_limit_) ||
        (scope == Scope::kStart &&
         !transitions_.ForEach(states_[number], entries_[number].action,
                               work_limit_, want))) {
      return std::nullopt;
    }
  }
  Buffer<uint32_t> numbers(work_limit_);
  if (!MeteredSort(wanted, work_limit_) ||
      !numbers.Resize(wanted.size(), work_limit_)) {
    return std::nullopt;
  }
  std::ranges::transform(wanted.span(), numbers.data(), &Sortable::number);
  return numbers;
}

bool MemoizedRecursion::Tabulate(StoredTable<Run>& table) {
  const auto numbers = StatesIn(model_.problem().policy);
  if (!numbers.has_value()) return false;
  std::optional<uint32_t> before;
  for (const uint32_t number : numbers->span()) {
    if (entries_[number].action == kNoJob) continue;
    const State state = states_[number];
    const auto time = static_cast<Steps>(state.time);
    const Run run = {time, time, model_.ProblemIndex(entries_[number].action)};
    const bool goes_on =
        before.has_value() && states_.HaveSameStage(*before, number);
    before = number;
    if (goes_on && table.back().job == run.job &&
        table.back().last + 1 == time) {
      table.back().last = time;
    } else if ((!goes_on && !table.AddRow(state, work_limit_)) ||
               !table.Append({&run, 1}, work_limit_)) {
      return false;
    }
  }
  return true;
}

bool MemoizedRecursion::Tabulate(StoredTable<double>& table) {
  if (model_.problem().values == Scope::kStart) {
    return table.AddRow(start_, work_limit_) &&
           table.Append({&entries_[states_.size() - 1].value, 1}, work_limit_);
  }
  const auto numbers = StatesIn(Scope::kAll);
  if (!numbers.has_value()) return false;
  for (size_t i = 0; i < numbers->size(); ++i) {
    const uint32_t number = (*numbers)[i];
    const State state = states_[number];
    const bool goes_on = i > 0 &&
                         states_.HaveSameStage((*numbers)[i - 1], number) &&
                         states_[(*numbers)[i - 1]].time + 1 == state.time;
    if ((!goes_on && !table.AddRow(state, work_limit_)) ||
        !table.Append({&entries_[number].value, 1}, work_limit_)) {
      return false;
    }
  }
  return true;
}

std::optional<ExactAnswer> MemoizedRecursion::Answer() {
  visits_all_ = true;
  const std::optional<double> value = Value();
  if (!value.has_value()) return std::nullopt;
  ExactAnswer answer(model_, work_limit_);
  answer.value = *value;
  answer.states = static_cast<int64_t>(states_.size());
  if (start_.is_final()) return answer;
  if ((answer.policy != nullptr && !Tabulate(*answer.policy)) ||
      (answer.values != nullptr && !Tabulate(*answer.values))) {
    return std::nullopt;
  }
  for (State state = start_; !model_.ReadyIn(state).empty();) {
    const int job = entries_[*states_.Find(state)].action;
    answer.start_now.push_back(job);
    if (model_.distribution(job).max() == 0) break;
    state.Start(job);
  }
  return answer;
}

}  // namespace punctual::scheduling
