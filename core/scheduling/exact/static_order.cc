#include "core/scheduling/exact/static_order.h"

#include <algorithm>
#include <cassert>
#include <utility>

#include "core/base/decimal_scale.h"
#include "core/base/status_macros.h"
#include "core/scheduling/work_costs.h"
#include "core/sequencing/sequencing.h"

namespace punctual::scheduling {
namespace {

// The problem with each duration replaced by its mean. Its objective times
// `scale` is the expected cost.
struct DeterministicEquivalent {
  sequencing::Problem problem;
  double scale = 1;
};

// Means are rounded to eleven digits of their sum, so that they add exactly.
DeterministicEquivalent MakeDeterministicEquivalent(const Model& model) {
  const DecimalScale decimals(model.work(), /*digits=*/11);
  DeterministicEquivalent means = {{}, decimals.FromWhole(1)};
  means.problem.precedences = model.ArcsOnOneMachine();
  means.problem.search.epsilon = model.problem().epsilon;
  for (int job = 0; job < model.size(); ++job) {
    means.problem.jobs.push_back(
        {.duration =
             static_cast<double>(decimals.ToWhole(model.remaining(job).mean())),
         .weight = model.problem().jobs[model.ProblemIndex(job)].weight});
  }
  means.scale *= model.problem().grid.step;
  return means;
}

double CostOfOrder(const Model& model, std::span<const int> order,
                   double time) {
  const Costs& costs = model.costs();
  double cost = costs.HoldingRate(model.start().left) * model.work();
  for (const int job : order) {
    cost += costs.CompletionCost(job, time += model.remaining(job).mean());
  }
  return cost;
}

bool TabulateOrder(const Model& model, ExactAnswer& answer,
                   WorkLimit& work_limit) {
  State state = model.start();
  state.time = 0;
  const double value = CostOfOrder(model, answer.order, 0);
  if (answer.values != nullptr &&
      (!answer.values->AddRow(state, work_limit) ||
       !answer.values->Append({&value, 1}, work_limit))) {
    return false;
  }
  for (const int job : answer.order) {
    const Run run = {0, 0, model.ProblemIndex(job)};
    if (answer.policy != nullptr && state.running.empty() &&
        (!answer.policy->AddRow(state, work_limit) ||
         !answer.policy->Append({&run, 1}, work_limit))) {
      return false;
    }
    state.running.clear();
    sets::Erase(state.left, job);
  }
  return true;
}

}  // namespace

bool HasOptimalStaticOrder(const Model& model) {
  const Problem& problem = model.problem();
  return model.machines() == 1 && model.size() > 0 &&
         (problem.objective == Objective::kWeightedCompletion ||
          problem.objective == Objective::kMakespan) &&
         problem.values != Scope::kAll && problem.policy != Scope::kAll;
}

absl::StatusOr<StaticOrderAnswer> SolveStaticOrder(const Model& model,
                                                   int64_t effort,
                                                   SolveContext& context) {
  assert(HasOptimalStaticOrder(model));
  // The tables of a static order are small, and are written even past the time
  // limit.
  SolveSettings untimed = context.SettingsForPart(1);
  untimed.time_limit.reset();
  SolveContext afterwards(std::move(untimed));
  WorkLimit work_limit(afterwards);
  StaticOrderAnswer answer = {ExactAnswer(model, work_limit),
                              Termination::kOptimal, 0};
  ExactAnswer& best = answer.best;
  const auto now = static_cast<double>(model.start().time);
  double gap = 0;
  if (model.problem().objective == Objective::kMakespan) {
    best.order = sets::Precedence(model.size(), model.ArcsOnOneMachine())
                     .predecessors()
                     .order();
  } else {
    const DeterministicEquivalent means = MakeDeterministicEquivalent(model);
    const double past = now * model.costs().Slope(model.start().left);
    SolveSettings settings = context.SettingsForPart(1);
    settings.on_progress = [&](Progress progress) {
      for (std::optional<double>* cost : {&progress.value, &progress.bound}) {
        if (cost->has_value()) **cost = past + **cost * means.scale;
      }
      context.Report(progress);
    };
    // The search calls `should_stop` at fixed intervals of effort, so counting
    // the calls measures its effort.
    std::optional<SolveContext> part;
    settings.should_stop = [&, checks_left =
                                   effort / kEffortBetweenChecks]() mutable {
      if (--checks_left < 0) part->Interrupt(absl::DeadlineExceededError(""));
      return context.ShouldStop() && !context.error().ok();
    };
    part.emplace(std::move(settings));
    PUNCTUAL_ASSIGN_OR_RETURN(sequencing::Solution found,
                              sequencing::Solve(means.problem, *part));
    best.order = std::move(found.order);
    best.states = found.states;
    const bool is_out_of_effort =
        found.termination == Termination::kTimeLimit && !context.ShouldStop();
    answer.termination =
        is_out_of_effort ? Termination::kSizeLimit : found.termination;
    gap = (*found.value - found.bound.value_or(0)) * means.scale;
  }
  best.value = model.sunk_cost() + CostOfOrder(model, best.order, now);
  answer.bound = best.value - gap;
  if (model.start().running.empty()) best.start_now = {best.order[0]};
  if (TabulateOrder(model, best, work_limit)) return answer;
  PUNCTUAL_RETURN_IF_ERROR(afterwards.error());
  return absl::ResourceExhaustedError("the tables pass the memory limit");
}

}  // namespace punctual::scheduling
