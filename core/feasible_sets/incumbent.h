#pragma once

#include <span>
#include <vector>

#include "core/base/work_limit.h"
#include "core/feasible_sets/recurrence.h"
#include "core/feasible_sets/solution.h"

namespace punctual::sets {

// The best order found so far and the best bound, in the recurrence's cost
// unit.
class Incumbent : public Gap {
 public:
  Incumbent(const Recurrence& recurrence, double epsilon, SolveContext& context)
      : Gap(recurrence.unit(), epsilon, context), recurrence_(recurrence) {}

  // Keeps `order` if it is the cheapest so far. It must satisfy the
  // precedences.
  void Offer(std::span<const int> order) {
    if (Improve(recurrence_.CostOf(order)))
      order_.assign(order.begin(), order.end());
  }

  const std::vector<int>& order() const { return order_; }

  void Conclude(Termination limit, Solution& solution) const {
    Gap::Conclude(limit, solution);
    solution.order = order_;
  }

 private:
  const Recurrence& recurrence_;
  std::vector<int> order_;
};

}  // namespace punctual::sets
