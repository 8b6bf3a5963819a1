#pragma once

#include "core/base/gap.h"
#include "core/machines/shop.h"

namespace punctual::machines {

// The best assignment so far, with its gap.
class Incumbent : public Gap {
 public:
  Incumbent(const Shop& shop, double epsilon, SolveContext& context)
      : Gap(shop.unit(), epsilon, context), shop_(shop) {}

  void Offer(const Assignment& assignment) {
    if (Improve(shop_.CostOf(assignment))) assignment_ = assignment;
  }
  const Assignment& assignment() const { return assignment_; }

 private:
  const Shop& shop_;
  Assignment assignment_;
};

}  // namespace punctual::machines
