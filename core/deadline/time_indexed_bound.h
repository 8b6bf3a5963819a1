// The Lagrangian time-indexed bound on the value of an order under an uncertain
// deadline. deadline.h defines the discount f.

#pragma once

#include <optional>
#include <vector>

#include "core/base/work_limit.h"
#include "core/deadline/discounted_jobs.h"
#include "core/feasible_sets/subgradient.h"

namespace punctual::deadline {

// Relaxes the constraint that each job runs once. A path through time may run a
// job any number of times, and pays a price (the job's multiplier) each time.
// The longest path from a given time, plus the prices of the remaining jobs, is
// an upper bound on what those jobs can earn. The initial prices come from the
// fluid relaxation, and the subgradient method improves them.
//
// Time is divided into cells, and durations are rounded down to whole cells.
class TimeIndexedBound {
 public:
  explicit TimeIndexedBound(const DiscountedJobs& instance);

  // Takes subgradient steps for about `effort`, in the units of
  // WorkLimit::Spend, and raises the bound of `gap`. Returns false if the work
  // limit runs out, after which this object must not be used.
  bool RunSubgradient(int64_t effort, Gap& gap, WorkLimit& work_limit);

  double price(int job) const { return prices_[job]; }
  // Returns the value of the longest path from `time`, net of prices.
  double PathValueFrom(int64_t time) const { return best_[time / cell_]; }

 private:
  bool SetInitialPrices(WorkLimit& work_limit);
  // Returns the bound for these prices as a cost, or nullopt if the work limit
  // runs out.
  std::optional<double> SolveLongestPath(const std::vector<double>& prices,
                                         WorkLimit& work_limit);
  std::vector<double> Subgradient() const;

  const DiscountedJobs& instance_;
  int64_t cell_ = 1;  // The length of a cell, in whole units of time.
  std::vector<double> discounts_;  // An upper bound on f in each cell.
  std::vector<size_t> lengths_;    // Each job's duration in cells.
  // The jobs that last at least one cell, shortest first.
  std::vector<int> path_jobs_;
  std::vector<double> prices_;
  std::optional<sets::SubgradientMethod> subgradient_method_;
  std::vector<double> best_;  // The value of the longest path from each cell.
  // The first job of the longest path from each cell.
  std::vector<int> first_jobs_;
};

}  // namespace punctual::deadline
