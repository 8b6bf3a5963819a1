#pragma once

#include <span>
#include <vector>

#include "core/base/work_limit.h"
#include "core/machines/incumbent.h"

namespace punctual::machines {

// Bounds on the cost, once the first jobs of the shop's order have been placed.
//
// A makespan is at least any weighted mean of the machines' times. A sum is at
// least that of loads that stay level from then on (Eastman, Even and Isaacs).
class Bounds {
 public:
  // On unrelated machines it looks for the best weights, and offers the
  // assignments that they suggest.
  Bounds(const Instance& instance, Incumbent& incumbent, WorkLimit& work_limit);

  double AtStart() const;

  struct Score {
    double bound = 0;
    double rank = 0;  // The lower, the more promising.
  };
  Score Of(int placed, std::span<const int64_t> loads, double cost) const;

 private:
  void OptimiseMultipliers(Incumbent& incumbent, WorkLimit& work_limit);
  void TabulateMakespanBound();
  void TabulateCompletionBound();
  double ByLongestJobs() const;
  double ByIntegerLoads() const;

  const Instance& instance_;
  // A factor that takes away the most that sums over the machines round up.
  const double round_down_;
  double speed_ = 0;                 // Of all the machines together.
  std::vector<double> multipliers_;  // Of each machine's time in the mean.
  // By the number placed.
  std::vector<double> remaining_;
  // What any one machine gets, or half of each own cost.
  std::vector<double> unavoidable_;
  std::vector<double> squares_;  // Half the sum of load times time, if level.
};

}  // namespace punctual::machines
