#include "core/scheduling/linear_programs/bellman_program.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "core/base/cap.h"
#include "core/base/status_macros.h"
#include "core/scheduling/work_costs.h"

namespace punctual::scheduling {
namespace {

// A round adds at most this many constraints, plus two per basis function.
PUNCTUAL_DEFINE_CAP(kMaxNewConstraints, "scheduling.constraints_per_round", 200,
                    1);

}  // namespace

BellmanProgram::BellmanProgram(const StateSpace& space, Basis& basis,
                               Setting setting, WorkLimit& work_limit)
    : space_(space),
      basis_(basis),
      setting_(std::move(setting)),
      work_limit_(work_limit),
      weights_(basis.size()),
      row_(basis.size()),
      is_touched_(basis.size()) {}

absl::StatusOr<std::unique_ptr<BellmanProgram>> BellmanProgram::Make(
    const StateSpace& space, Basis& basis, Setting setting,
    absl::FunctionRef<double(uint32_t)> relevance, WorkLimit& work_limit) {
  std::vector<double> objective(basis.size());
  for (uint32_t number = 0; number < space.states().size(); ++number) {
    const double weight = relevance(number);
    const auto add = [&](int function, double value) {
      objective[function] += weight * value / setting.ranges[function];
    };
    if (weight > 0 && !basis.ForEach(space.states()[number], work_limit, add)) {
      return ProgramTooLarge();
    }
  }
  if (const double most = std::ranges::max(objective); most > 0) {
    for (double& entry : objective) entry /= most;
  }
  std::unique_ptr<BellmanProgram> made(
      new BellmanProgram(space, basis, std::move(setting), work_limit));
  made->program_.emplace(std::move(objective), made->setting_.lower,
                         made->setting_.upper, work_limit);
  return made;
}

bool BellmanProgram::AddToRow(const State& state, double factor) {
  return basis_.ForEach(state, work_limit_, [&](int function, double value) {
    if (!is_touched_[function]) touched_.push_back(function);
    is_touched_[function] = true;
    row_[function] += factor * value;
  });
}

absl::Status BellmanProgram::AddConstraint(const State& state, int action) {
  // Smaller entries are cancellation error, and destabilise the simplex method.
  constexpr double kMinEntry = 1e-13;
  double cost = 0;
  const auto add = [&](const Transitions::Outcome& outcome) {
    cost += outcome.probability * outcome.cost;
    return AddToRow(outcome.next, -outcome.probability *
                                      Discounted(setting_.discount, outcome));
  };
  if (!AddToRow(state, 1) ||
      !space_.transitions().ForEach(state, action, work_limit_, add)) {
    return ProgramTooLarge();
  }
  std::vector<int> columns;
  std::vector<double> entries;
  for (const int function : std::exchange(touched_, {})) {
    is_touched_[function] = false;
    const double entry =
        std::exchange(row_[function], 0) / setting_.ranges[function];
    if (std::abs(entry) < kMinEntry) continue;
    columns.push_back(function);
    entries.push_back(entry);
  }
  if (columns.empty()) return absl::OkStatus();
  return program_->AddRow(columns, entries, cost / setting_.cost_range);
}

absl::Status BellmanProgram::AddEveryConstraint() {
  for (uint32_t number = 0; number < space_.states().size(); ++number) {
    const State state = space_.states()[number];
    for (const int action : space_.transitions().ActionsIn(state)) {
      PUNCTUAL_RETURN_IF_ERROR(AddConstraint(state, action));
    }
  }
  return absl::OkStatus();
}

absl::Status BellmanProgram::Solve() {
  PUNCTUAL_RETURN_IF_ERROR(program_->Solve());
  for (int function = 0; function < basis_.size(); ++function) {
    weights_[function] = program_->solution()[function] * setting_.cost_range /
                         setting_.ranges[function];
  }
  return absl::OkStatus();
}

std::optional<BellmanProgram::Violation> BellmanProgram::WorstViolationAt(
    uint32_t number, std::span<const double> values) {
  const State state = space_.states()[number];
  Violation worst = {0, number, kNoJob};
  for (const int action : space_.transitions().ActionsIn(state)) {
    double excess = values[number];
    const auto take = [&](const Transitions::Outcome& outcome) {
      const std::optional<uint32_t> known = space_.states().Find(outcome.next);
      const std::optional<double> rest =
          known.has_value() ? values[*known]
                            : basis_.Sum(outcome.next, weights_, work_limit_);
      excess -= outcome.probability *
                (outcome.cost +
                 Discounted(setting_.discount, outcome) * rest.value_or(0));
      return rest.has_value() && work_limit_.Spend(kEffortPerStateLookup);
    };
    if (!space_.transitions().ForEach(state, action, work_limit_, take)) {
      return std::nullopt;
    }
    if (excess > worst.amount) worst = {excess, number, action};
  }
  return worst;
}

absl::StatusOr<double> BellmanProgram::FindViolations(bool adds_constraints) {
  const size_t count = space_.states().size();
  Buffer<double> values(work_limit_);
  Buffer<Violation> violations(work_limit_);
  if (!values.Resize(count, work_limit_)) return ProgramTooLarge();
  for (uint32_t number = 0; number < count; ++number) {
    const auto sum = basis_.Sum(space_.states()[number], weights_, work_limit_);
    if (!sum.has_value()) return ProgramTooLarge();
    values[number] = *sum;
  }
  double most = 0;
  for (uint32_t number = 0; number < count; ++number) {
    const std::optional<Violation> worst =
        WorstViolationAt(number, values.span());
    if (!worst.has_value() ||
        (adds_constraints && worst->amount > tolerance() &&
         !violations.Append(*worst, work_limit_))) {
      return ProgramTooLarge();
    }
    most = std::max(most, worst->amount);
  }
  // The most violated constraints tend to be alike, so the worst of each group
  // of states is added instead.
  const size_t batch = kMaxNewConstraints.value() + int64_t{2} * basis_.size();
  const size_t stride = violations.size() / batch + 1;
  if (stride > 1) kMaxNewConstraints.MarkReached();
  for (auto rest = violations.span(); !rest.empty();) {
    const auto group = rest.first(std::min(stride, rest.size()));
    const Violation worst = std::ranges::max(group, {}, &Violation::amount);
    PUNCTUAL_RETURN_IF_ERROR(
        AddConstraint(space_.states()[worst.state], worst.action));
    rest = rest.subspan(group.size());
  }
  return most;
}

}  // namespace punctual::scheduling
