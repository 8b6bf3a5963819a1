#pragma once

#include <memory>
#include <vector>

#include "core/base/buffer.h"
#include "core/feasible_sets/incumbent.h"
#include "core/feasible_sets/subgradient.h"
#include "core/sequencing/jobs.h"

namespace punctual::sequencing {

// The Lagrangian time-indexed bound on a sum of costs (Abdul-Razaq and Potts;
// Ibaraki and Nakamura).
//
// A walk fills the time from 0 with jobs, each any number of times but never
// twice running, and earns a job's price whenever it takes it. With prices that
// make the best walk take each job about once, that walk is nearly a schedule.
// The best walk up to time t then bounds every set of jobs that takes t, so one
// table serves all states. Steps that no walk below the cutoff takes are
// removed, which makes the rest both quicker and tighter.
//
// Time goes in ticks. If it has too many units, a tick is several and durations
// are rounded down.
class TimeBound {
 public:
  static constexpr size_t kMaxBytes = size_t{100} << 20;

  // Null if the work limit runs out. `plan` suggests the first prices.
  static std::unique_ptr<TimeBound> Make(const Jobs& jobs,
                                         const sets::Precedence& precedence,
                                         std::span<const int> plan,
                                         WorkLimit& work_limit);

  TimeBound(const Jobs& jobs, std::span<const int> plan, WorkLimit& work_limit);

  // False if the work limit runs out, after which it must not be read.
  bool Improve(int64_t effort, sets::Incumbent& incumbent);

  // No order of a set, started at time 0 and followed by `next`, costs less
  // than this plus the prices of its jobs.
  double Before(int ticks, int next) const {
    return ahead_[ticks].Without(next) - round_off_;
  }
  int ticks(int job) const { return ticks_[job]; }
  double price(int job) const { return prices_[job]; }

 private:
  struct Step {
    double cost;
    int job;
    int start;  // In ticks.
  };
  // The best walk to a time, and the best with another job at that end.
  struct Walks {
    double best = kInfinity;
    double second = kInfinity;
    int job = sets::kNoElement;
    int second_job = sets::kNoElement;

    double Without(int other) const { return other == job ? second : best; }
    void Offer(double value, int its_job);
  };

  bool AddSteps(const sets::Precedence& precedence, double tick);
  // The bound, or nothing if the work limit runs out.
  std::optional<double> WalkAhead(const std::vector<double>& prices);
  std::vector<double> Violations() const;
  bool RemoveSteps(double cutoff);

  const Jobs& jobs_;
  WorkLimit& work_limit_;
  sets::SubgradientMethod subgradient_;
  std::vector<int> ticks_;
  // A job of no ticks is in no walk, and its price is its least cost.
  std::vector<double> prices_;
  // A walk subtracts the prices and a bound adds them back, which is far from
  // exact if they dwarf the costs. So every bound is lowered by this.
  double round_off_ = 0;
  double price_total_ = 0;     // Less the round-off.
  Buffer<Step> steps_;         // By the time at which they end.
  Buffer<uint32_t> firsts_;    // Of each time's steps.
  Buffer<Walks> ahead_;        // From 0.
  Buffer<Walks> behind_;       // To the end.
  double cutoff_ = kInfinity;  // When steps were last removed.
};

}  // namespace punctual::sequencing
