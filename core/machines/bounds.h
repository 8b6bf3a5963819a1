// Lower bounds for partial assignments of jobs to machines.

#pragma once

#include <span>
#include <vector>

#include "core/base/work_limit.h"
#include "core/machines/incumbent.h"

namespace punctual::machines {

// Bounds the final cost, given that the first jobs of Instance::order() have
// been assigned.
//
// The makespan is at least any weighted mean of the machines' finishing times.
// The weighted completion time is at least that of a schedule whose loads stay
// balanced from then on (Eastman, Even and Isaacs).
class Bounds {
 public:
  // On unrelated machines this optimises the weights of the mean, which are
  // Lagrange multipliers, and offers `incumbent` the assignments that they
  // give.
  Bounds(const Instance& instance, Incumbent& incumbent, WorkLimit& work_limit);

  // Returns the bound before any job is assigned.
  double AtStart() const;

  struct Score {
    double bound = 0;
    double rank = 0;  // The beam search prefers states of lower rank.
  };
  // Scores the state in which `placed` jobs have given these loads and this
  // cost.
  Score Of(int placed, std::span<const int64_t> loads, double cost) const;

 private:
  void OptimiseMultipliers(Incumbent& incumbent, WorkLimit& work_limit);
  void TabulateMakespanBound();
  void TabulateCompletionBound();
  double ByLongestJobs() const;
  double ByIntegerLoads() const;

  const Instance& instance_;
  // A factor just below 1 that cancels the round-off of sums over the machines.
  const double round_down_;
  double speed_ = 0;  // The total speed of the machines.
  // The weight of each machine's time in the mean.
  std::vector<double> multipliers_;
  // The remaining jobs' contribution to the bound. This and the next two
  // vectors are indexed by the number of jobs assigned.
  std::vector<double> remaining_;
  // For a makespan with ranks, the work that every machine must still get. For
  // weighted completion time, half the remaining sum of weight times duration.
  std::vector<double> unavoidable_;
  // Half the sum over the machines of load times finishing time, if the loads
  // are balanced.
  std::vector<double> squares_;
};

}  // namespace punctual::machines
