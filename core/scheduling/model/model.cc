#include "core/scheduling/model/model.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "core/base/errors.h"
#include "core/base/gap.h"
#include "core/base/status_macros.h"
#include "core/distribution/profile.h"
#include "core/distribution/step_tolerance.h"
#include "core/feasible_sets/work_state.h"
#include "core/scheduling/validate.h"

namespace punctual::scheduling {
namespace {

template <typename T>
void Permute(std::span<const int> order, std::vector<T>& entries) {
  std::vector<T> moved;
  moved.reserve(entries.size());
  for (const int index : order) moved.push_back(std::move(entries[index]));
  entries = std::move(moved);
}

absl::Status CheckAges(const Problem& problem) {
  for (size_t i = 0; i < problem.state.running.size(); ++i) {
    const auto [job, age] = problem.state.running[i];
    const double longest =
        MaxDurationInSteps(problem.jobs[job].duration, problem.grid);
    if (age / problem.grid.step < longest * (1 - 1e-15)) continue;
    return Within("state",
                  sets::OverdueError(i, age, NameOf(problem.names, job),
                                     longest * problem.grid.step));
  }
  return absl::OkStatus();
}

absl::Status CheckDues(const Model& model) {
  const Problem& problem = model.problem();
  for (int job = 0; job < model.size(); ++job) {
    const Costs& costs = model.costs();
    if (costs.weight(job) == 0 || costs.due(job) < kMaxSteps) continue;
    return WithinJob(
        problem, model.ProblemIndex(job),
        InvalidField(
            "due",
            "is " + FormatNumber(*problem.jobs[model.ProblemIndex(job)].due) +
                ", which is not under " + FormatNumber(kMaxSteps) +
                " steps; use a larger grid.step"));
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<std::unique_ptr<const Model>> Model::Make(
    const Problem& problem, SolveContext& context) {
  std::unique_ptr<Model> model(new Model(problem, context));
  PUNCTUAL_RETURN_IF_ERROR(
      Within("stochastic_scheduling", model->Build(context)));
  WorkMeter meter(context);
  if (!model->costs_->IndexTable(problem, model->model_indices_, meter)) {
    return context.interruption();
  }
  return model;
}

absl::StatusOr<std::unique_ptr<const Model>> Model::MakeForIndexRule(
    const Problem& problem, SolveContext& context) {
  std::unique_ptr<Model> model(new Model(problem, context));
  PUNCTUAL_RETURN_IF_ERROR(
      Within("stochastic_scheduling", model->Build(context)));
  return model;
}

absl::Status Model::Build(SolveContext& context) {
  PUNCTUAL_RETURN_IF_ERROR(CheckAges(problem_));
  PUNCTUAL_RETURN_IF_ERROR(Discretise(context));
  BuildPrecedenceAndCosts();
  const std::vector<double> keys = IndexKeys();
  std::vector<int> order(keys.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](int job) { return keys[job]; });
  Permute(order, problem_indices_);
  Permute(order, distributions_);
  BuildPrecedenceAndCosts();
  PUNCTUAL_RETURN_IF_ERROR(SetStart(context));
  return CheckDues(*this);
}

absl::Status Model::Discretise(SolveContext& context) {
  const int count = static_cast<int>(problem_.jobs.size());
  // The charge includes the solvers' scratch space for each job.
  PUNCTUAL_RETURN_IF_ERROR(charge_.Add(
      2 * sets::Precedence::BytesFor(count, problem_.precedences.size()) +
      Costs::BytesFor(problem_) + size_t{1024} * count));
  const sets::WorkState& state = problem_.state;
  start_.time = RoundSteps(
      state.time / problem_.grid.step,
      state.running.empty() ? problem_.grid.rounding : Rounding::kDown);
  std::vector<bool> is_done(count);
  for (const int problem_index : state.done) is_done[problem_index] = true;
  for (int problem_index = 0; problem_index < count; ++problem_index) {
    if (is_done[problem_index]) continue;
    context.Report(
        {Progress::Phase::kDiscretising, 1.0 * problem_index / count});
    const Distribution& duration = problem_.jobs[problem_index].duration;
    const bool is_running = std::ranges::count(state.running, problem_index,
                                               &sets::WorkState::Running::job);
    absl::StatusOr<DiscreteDuration> distribution = DiscreteDuration::Make(
        duration, problem_.grid, is_running, charge_, context);
    PUNCTUAL_RETURN_IF_ERROR(WithinJob(
        problem_, problem_index, Within("duration", distribution.status())));
    problem_indices_.push_back(problem_index);
    // Rounding down may leave a running job no duration, so it gets one step.
    distributions_.push_back(is_running && distribution->max() == 0
                                 ? DiscreteDuration({1}, {1})
                                 : *std::move(distribution));
    if (const Profile profile = ProfileOf(duration, problem_.grid);
        coarse_job_ == kNoJob &&
        IsCoarse(profile.rounding_error, profile.mean)) {
      coarse_job_ = problem_index;
    }
  }
  machines_ = std::clamp(size(), 1, problem_.machine_count);
  return absl::OkStatus();
}

void Model::BuildPrecedenceAndCosts() {
  model_indices_.assign(problem_.jobs.size(), kNoJob);
  auto latest = static_cast<double>(start_.time);
  for (int job = 0; job < size(); ++job) {
    model_indices_[problem_indices_[job]] = job;
    latest += distributions_[job].max();
  }
  std::vector<sets::Arc> arcs;
  for (const auto [before, after] : problem_.precedences) {
    if (model_indices_[before] != kNoJob) {
      arcs.push_back({model_indices_[before], model_indices_[after]});
    }
  }
  precedence_.emplace(size(), arcs);
  costs_.emplace(problem_, model_indices_, latest);
}

// The index rule is weighted shortest expected processing time first (WSEPT).
// For the makespan, which has no weights, it is longest expected path to the
// end first.
std::vector<double> Model::IndexKeys() const {
  std::vector<double> keys(size());
  for (const int job : precedence_->successors().order()) {
    if (problem_.objective != Objective::kMakespan) {
      const double effective_weight = costs_->EffectiveWeight(job);
      keys[job] = effective_weight > 0
                      ? distributions_[job].mean() / effective_weight
                      : kInfinity;
      continue;
    }
    for (const int after : precedence_->successors().Direct(job)) {
      keys[job] = std::min(keys[job], keys[after]);
    }
    keys[job] -= distributions_[job].mean();
  }
  return keys;
}

absl::Status Model::SetStart(SolveContext& context) {
  const sets::SetView all = precedence_->everything();
  start_.left.assign(all.begin(), all.end());
  residuals_.resize(size());
  for (const auto [problem_index, age] : problem_.state.running) {
    const int job = model_indices_[problem_index];
    // This rounding preserves a start time that lies on the grid, and rules out
    // no completion time that is still possible.
    const double began =
        std::ceil((problem_.state.time - age) / problem_.grid.step -
                  StepTolerance(static_cast<double>(start_.time)));
    const Steps steps =
        std::clamp(static_cast<Steps>(start_.time) - static_cast<Steps>(began),
                   0, distributions_[job].max() - 1);
    start_.Start(job, steps);
    if (context.ShouldStop()) return context.interruption();
    PUNCTUAL_RETURN_IF_ERROR(charge_.Add(distributions_[job].bytes()));
    residuals_[job] = distributions_[job].Residual(steps);
  }
  for (int job = 0; job < size(); ++job) work_ += remaining(job).mean();
  if (problem_.objective == Objective::kMakespan && size() > 0) {
    sunk_cost_ = static_cast<double>(start_.time) * problem_.grid.step;
  }
  return absl::OkStatus();
}

std::vector<int> Model::ProblemIndex(std::span<const int> jobs) const {
  std::vector<int> problem_indices;
  problem_indices.reserve(jobs.size());
  for (const int job : jobs) problem_indices.push_back(problem_indices_[job]);
  return problem_indices;
}

ReadyJobs Model::ReadyIn(const State& state) const {
  ReadyJobs ready;
  if (std::ssize(state.running) == machines_) return ready;
  auto waiting = state.left;
  for (const Running& running : state.running) {
    sets::Erase(waiting, running.job);
  }
  sets::ForEachMember(waiting, [&](int job) {
    const sets::SetView before = precedence_->predecessors().All(job);
    for (size_t i = 0; i < before.size(); ++i) {
      if ((before[i] & state.left[i]) != 0) return;
    }
    ready.push_back(job);
  });
  return ready;
}

std::vector<sets::Arc> Model::ArcsOnOneMachine() const {
  std::vector<sets::Arc> arcs = precedence_->DirectArcs();
  for (const Running& running : start_.running) {
    for (int job = 0; job < size(); ++job) {
      if (job != running.job) arcs.push_back({running.job, job});
    }
  }
  return arcs;
}

}  // namespace punctual::scheduling
