// The best known solution of a parallel machine problem.

#pragma once

#include "core/base/gap.h"
#include "core/machines/instance.h"

namespace punctual::machines {

// The best assignment so far, with its gap.
class Incumbent : public Gap {
 public:
  Incumbent(const Instance& instance, double epsilon, SolveContext& context)
      : Gap(instance.unit(), epsilon, context), instance_(instance) {}

  void Offer(const Assignment& assignment) {
    if (Improve(instance_.CostOf(assignment))) assignment_ = assignment;
  }
  const Assignment& assignment() const { return assignment_; }

 private:
  const Instance& instance_;
  Assignment assignment_;
};

}  // namespace punctual::machines
