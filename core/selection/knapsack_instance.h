// Reduces a bounded or unbounded knapsack problem to a 0/1 problem in integers.

#pragma once

#include <span>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/exact_unit.h"
#include "core/selection/knapsack.h"
#include "core/selection/pieces.h"

namespace punctual::selection {

// Equal items are merged into one type. The copies of a type that can fit are
// split into bundles of 1, 2, 4 and so on (binary splitting), so that any
// number of them can be taken, and each bundle is one piece. The copies of a
// weightless type are a single piece.
class KnapsackInstance {
 public:
  struct ItemType {
    int64_t weight = 0;
    int64_t value = 0;
    int64_t count = 0;
  };

  // The problem must be valid. Numbers that cannot be added exactly are an
  // error. With `near_greedy`, only the copies in which an optimal plan may
  // differ from the greedy one stay free. The copies that are fixed as taken
  // become one weightless piece, and their weight is subtracted from the
  // capacity.
  static absl::StatusOr<KnapsackInstance> Of(const KnapsackProblem& problem,
                                             bool near_greedy,
                                             MemoryCharge& charge);

  // The pieces by decreasing density. Each has a positive value.
  std::span<const Piece> pieces() const { return pieces_; }
  // The item types of positive weight.
  std::span<const ItemType> types() const {
    return std::span(types_).subspan(weightless_);
  }
  int64_t weightless_value() const { return weightless_value_; }
  int64_t capacity() const { return capacity_; }
  // The units in which weights and values are counted.
  const ExactUnit& weight() const { return weight_; }
  const ExactUnit& value() const { return value_; }

  // Converts chosen pieces into counts of the problem's items, sorted by item.
  std::vector<Take> TakesOf(std::span<const int> pieces) const;

 private:
  // An item of the problem, with its `own` numbers and the type that it joins.
  struct Member {
    ItemType own;
    int item = 0;
    int type = 0;
  };
  struct Bundle {
    int type = 0;
    int64_t count = 0;
  };

  absl::Status SetUnits(const KnapsackProblem& problem);
  void AddTypes(const KnapsackProblem& problem);
  void FixByProximity();

  ExactUnit weight_;
  ExactUnit value_;
  int64_t capacity_ = 0;
  std::vector<Member> members_;
  std::vector<ItemType> types_;
  // The copies of each type that are fixed as taken.
  std::vector<int64_t> fixed_counts_;
  size_t weightless_ = 0;  // The number of weightless types, which come first.
  int64_t weightless_value_ = 0;
  std::vector<Piece> pieces_;
  std::vector<Bundle> bundles_;  // One bundle for each piece.
};

}  // namespace punctual::selection
