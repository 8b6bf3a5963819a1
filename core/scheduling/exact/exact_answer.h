#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "core/scheduling/exact/stored_table.h"

namespace punctual::scheduling {

// What an exact method finds.
struct ExactAnswer {
  // With the tables that the problem asks for, still empty.
  ExactAnswer(const Model& model, const WorkLimit& work_limit) {
    if (model.problem().policy != Scope::kNone) {
      policy = std::make_shared<StoredTable<Run>>(model, work_limit);
    }
    if (model.problem().values != Scope::kNone) {
      values = std::make_shared<StoredTable<double>>(model, work_limit);
    }
  }

  double value = 0;
  std::vector<int> start_now;
  std::vector<int> order;  // If the policy is a fixed one.
  std::shared_ptr<StoredTable<Run>> policy;
  std::shared_ptr<StoredTable<double>> values;
  int64_t states = 0;
};

}  // namespace punctual::scheduling
