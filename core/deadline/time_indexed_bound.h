#pragma once

#include <optional>
#include <vector>

#include "core/base/work_limit.h"
#include "core/deadline/discounted_jobs.h"
#include "core/feasible_sets/subgradient.h"

namespace punctual::deadline {

// The Lagrangian time-indexed bound. A walk takes jobs any number of times, and
// pays a price for each. The best walk from a time on, plus the prices of the
// jobs that are left, is no less than those jobs can earn. The first prices
// come from the fluid schedule, whose bound this one then improves on.
//
// Time goes in cells, to which durations are rounded down.
class TimeIndexedBound {
 public:
  explicit TimeIndexedBound(const DiscountedJobs& instance);

  // False if the work limit runs out, after which it must not be read.
  bool RunSubgradient(int64_t effort, Gap& gap, WorkLimit& work_limit);

  double price(int job) const { return prices_[job]; }
  double PathValueFrom(int64_t time) const { return best_[time / cell_]; }

 private:
  bool SetInitialPrices(WorkLimit& work_limit);
  // The bound as a cost, or nothing if the work limit runs out.
  std::optional<double> SolveLongestPath(const std::vector<double>& prices,
                                         WorkLimit& work_limit);
  std::vector<double> Subgradient() const;

  const DiscountedJobs& instance_;
  int64_t cell_ = 1;
  std::vector<double> discounts_;  // By cell.
  std::vector<size_t> lengths_;    // In cells, by job.
  std::vector<int> path_jobs_;     // The jobs with some length, shortest first.
  std::vector<double> prices_;
  std::optional<sets::SubgradientMethod> ascent_;
  std::vector<double> best_;
  std::vector<int>
      first_jobs_;  // The job that each of those walks starts with.
};

}  // namespace punctual::deadline
