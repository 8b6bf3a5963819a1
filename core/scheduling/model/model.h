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

// What is left of a valid problem at its state, on the grid. The unfinished
// jobs are numbered by the index rule, so that is what breaks ties everywhere.
class Model {
 public:
  // It refers to the problem. The time limit is an error here.
  static absl::StatusOr<std::unique_ptr<const Model>> Make(
      const Problem& problem, SolveContext& context);

  // Quicker, but its holding cost leaves out the table, which then serves only
  // to number the jobs.
  static absl::StatusOr<std::unique_ptr<const Model>> MakeForIndexRule(
      const Problem& problem, SolveContext& context);

  const Problem& problem() const { return problem_; }
  int size() const { return static_cast<int>(problem_indices_.size()); }
  // No more than there are jobs.
  int machines() const { return machines_; }
  const sets::Precedence& precedence() const { return *precedence_; }
  const Costs& costs() const { return *costs_; }
  const State& start() const { return start_; }
  // What the objective has come to by the start, whatever follows.
  double sunk_cost() const { return sunk_cost_; }
  int coarse_job() const { return coarse_job_; }

  const DiscreteDuration& distribution(int job) const {
    return distributions_[job];
  }
  // Of what is left of it at the start.
  const DiscreteDuration& remaining(int job) const {
    return residuals_[job].has_value() ? *residuals_[job] : distributions_[job];
  }
  // The sum of the means of those.
  double work() const { return work_; }

  // Between the numbers here and in the problem. Done jobs have kNoJob.
  int ProblemIndex(int job) const { return problem_indices_[job]; }
  int ModelIndex(int problem_index) const {
    return model_indices_[problem_index];
  }
  std::vector<int> ProblemIndex(std::span<const int> jobs) const;

  // The jobs that can start, ascending. None if no machine is free.
  ReadyJobs ReadyIn(const State& state) const;

  // On one machine, the job that is running goes before all others.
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
