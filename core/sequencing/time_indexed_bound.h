#pragma once

#include <memory>
#include <vector>

#include "core/base/buffer.h"
#include "core/feasible_sets/incumbent.h"
#include "core/feasible_sets/subgradient.h"
#include "core/sequencing/jobs.h"

namespace punctual::sequencing {

// The Lagrangian time-indexed bound on a sum of job costs on one machine
// (Abdul-Razaq and Potts; Ibaraki and Nakamura).
//
// The relaxation is a shortest path in a network whose nodes are times and
// whose arcs run one job each. A path is a pseudo-schedule: it may run a job
// any number of times, though never twice in a row, and each run lowers its
// cost by the job's multiplier. The subgradient method seeks multipliers at
// which the best path runs each job about once. The best path to time t then
// bounds every set of jobs whose durations sum to t, so one table serves all
// states. Arcs that lie on no path below the cutoff are eliminated, which makes
// the bound both faster and tighter.
//
// Time is counted in ticks. If the horizon is too long, a tick spans several
// time units and durations are rounded down.
class TimeIndexedBound {
 public:
  static constexpr size_t kMaxBytes = size_t{100} << 20;

  // Returns null if the work limit runs out. The first multipliers are derived
  // from `plan`.
  static std::unique_ptr<TimeIndexedBound> Make(
      const Jobs& jobs, const sets::Precedence& precedence,
      std::span<const int> plan, WorkLimit& work_limit);

  TimeIndexedBound(const Jobs& jobs, std::span<const int> plan,
                   WorkLimit& work_limit);

  // Runs the subgradient method and raises the incumbent's bound. Returns false
  // if the work limit runs out, after which the object must not be read.
  bool Improve(int64_t effort, sets::Incumbent& incumbent);

  // For a set of jobs that takes `ticks`, starts at time 0 and is followed by
  // `next`, no order costs less than this value plus the multipliers of the
  // set's jobs.
  double BoundBefore(int ticks, int next) const {
    return forward_[ticks].BestWithout(next) - round_off_;
  }
  // The job's duration in ticks, and its Lagrange multiplier.
  int ticks(int job) const { return ticks_[job]; }
  double multiplier(int job) const { return multipliers_[job]; }

 private:
  struct Arc {
    double cost;
    int job;
    int start;  // The start time in ticks.
  };
  // The cost of the best path to or from a time, and of the best path that has
  // a different job at that end.
  struct TwoBestPaths {
    double best = kInfinity;
    double second = kInfinity;
    int job = sets::kNoElement;
    int second_job = sets::kNoElement;

    double BestWithout(int other) const { return other == job ? second : best; }
    void Offer(double value, int its_job);
  };

  bool AddArcs(const sets::Precedence& precedence, double tick);
  // Computes the best paths from time 0. Returns the bound, or nothing if the
  // work limit runs out.
  std::optional<double> ForwardPass(const std::vector<double>& multipliers);
  std::vector<double> Violations() const;
  bool EliminateArcs(double cutoff);

  const Jobs& jobs_;
  WorkLimit& work_limit_;
  sets::SubgradientMethod subgradient_;
  std::vector<int> ticks_;
  // A job that takes no ticks is on no path, and its multiplier is its least
  // cost.
  std::vector<double> multipliers_;
  // A path subtracts the multipliers and a bound adds them back, which loses
  // precision if they dwarf the costs. Every bound is therefore lowered by this
  // amount.
  double round_off_ = 0;
  // The sum of the multipliers, minus `round_off_`.
  double multiplier_total_ = 0;
  Buffer<Arc> arcs_;  // Sorted by end time.
  // The index of the first arc that ends at each time.
  Buffer<uint32_t> first_arcs_;
  Buffer<TwoBestPaths> forward_;   // The best paths from time 0.
  Buffer<TwoBestPaths> backward_;  // The best paths to the horizon.
  // The cutoff when Improve last finished eliminating arcs.
  double cutoff_ = kInfinity;
};

}  // namespace punctual::sequencing
