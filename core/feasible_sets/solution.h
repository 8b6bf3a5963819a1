// The result of a search for an optimal order.

#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/base/outcome.h"
#include "core/feasible_sets/problem.h"

namespace punctual::sets {

// The cost-to-go of every unfinished state from which a plan can be completed.
// The first row is the start state.
class Table {
 public:
  struct Row {
    std::vector<int> done;  // In ascending order.
    int at = kNoElement;    // In a tour, the node visited last.
    double cost_to_go = 0;
    int next = kNoElement;
  };

  virtual ~Table() = default;
  virtual size_t size() const = 0;
  virtual Row At(size_t index) const = 0;
};

struct Solution : Outcome {
  std::vector<int> order;
  std::string infeasibility;  // With kInfeasible, the reason.
  Method method = Method::kBeam;
  // Null if no table was asked for, or if the time limit came first.
  std::shared_ptr<const Table> table;
  // Whether digits of a duration or a size were dropped.
  bool rounded = false;

  int64_t states = 0;
  int passes = 0;
  bool divided = false;  // Whether a pass went by divide and conquer.
};

}  // namespace punctual::sets
