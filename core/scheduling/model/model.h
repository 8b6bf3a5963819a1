// The discretised form of a problem, on which all methods work.

#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "absl/status/statusor.h"
#include "core/feasible_sets/precedence.h"
#include "core/scheduling/model/costs.h"

namespace punctual::scheduling {

using ReadyJobs = absl::InlinedVector<int, 16>;

// The unfinished part of a valid problem, on the time grid. Jobs have model
// indices, which follow the order of the index rule (see IndexKeys), so that
// preferring the lower index breaks every tie by that rule.
class Model {
 public:
  // The problem must outlive the model. Reaching the time limit is an error.
  static absl::StatusOr<std::unique_ptr<const Model>> Make(
      const Problem& problem, SolveContext& context);

  // Makes a model that is good only for the index rule. It is quicker because
  // the holding cost's table affects the order of the jobs but not the costs.
  static absl::StatusOr<std::unique_ptr<const Model>> MakeForIndexRule(
      const Problem& problem, SolveContext& context);

  const Problem& problem() const { return problem_; }
  int size() const { return static_cast<int>(problem_indices_.size()); }
  // The number of machines, capped at the number of jobs.
  int machines() const { return machines_; }
  const sets::Precedence& precedence() const { return *precedence_; }
  const Costs& costs() const { return *costs_; }
  const State& start() const { return start_; }
  // The cost incurred before the start state, which no policy can change.
  double sunk_cost() const { return sunk_cost_; }
  // The problem's index of a job for which the grid is too coarse, or kNoJob.
  int coarse_job() const { return coarse_job_; }

  const DiscreteDuration& distribution(int job) const {
    return distributions_[job];
  }
  // The distribution of the job's remaining duration in the start state.
  const DiscreteDuration& remaining(int job) const {
    return residuals_[job].has_value() ? *residuals_[job] : distributions_[job];
  }
  // The sum of the mean remaining durations, in steps.
  double work() const { return work_; }

  // ProblemIndex and ModelIndex convert between the two numberings of jobs. A
  // job that is done has the model index kNoJob.
  int ProblemIndex(int job) const { return problem_indices_[job]; }
  int ModelIndex(int problem_index) const {
    return model_indices_[problem_index];
  }
  std::vector<int> ProblemIndex(std::span<const int> jobs) const;

  // Returns the jobs that can start, ascending, or none if no machine is free.
  ReadyJobs ReadyIn(const State& state) const;

  // Returns the precedence arcs, plus arcs that put a running job before all
  // others, as it must be on one machine.
  std::vector<sets::Arc> ArcsOnOneMachine() const;

 private:
  Model(const Problem& problem, const SolveContext& context)
      : problem_(problem), charge_(context.memory()) {}

  absl::Status Build(SolveContext& context);
  absl::Status Discretise(SolveContext& context);
  void BuildPrecedenceAndCosts();
  std::vector<double> IndexKeys() const;
  absl::Status SetStart(SolveContext& context);

  const Problem& problem_;
  MemoryCharge charge_;
  int machines_ = 1;
  std::vector<int> problem_indices_;
  std::vector<int> model_indices_;
  std::vector<DiscreteDuration> distributions_;
  std::vector<std::optional<DiscreteDuration>> residuals_;
  std::optional<sets::Precedence> precedence_;
  std::optional<Costs> costs_;
  State start_;
  double work_ = 0;
  double sunk_cost_ = 0;
  int coarse_job_ = kNoJob;
};

}  // namespace punctual::scheduling
