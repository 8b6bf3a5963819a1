// The result that all exact methods share.

#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "core/scheduling/exact/stored_table.h"

namespace punctual::scheduling {

// A policy and its exact value. `start_now` and `order` hold model indices.
struct ExactAnswer {
  // Creates the tables of the policy and of the values, empty, if the problem
  // asks for them.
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
  std::vector<int> order;  // Empty unless the policy is a static order.
  std::shared_ptr<StoredTable<Run>> policy;
  std::shared_ptr<StoredTable<double>> values;
  int64_t states = 0;  // The number of states that were valued.
};

}  // namespace punctual::scheduling
