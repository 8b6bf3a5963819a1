#pragma once

#include <span>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/exact_unit.h"
#include "core/selection/knapsack.h"
#include "core/selection/pieces.h"

namespace punctual::selection {

// A knapsack as pieces. Equal items are one kind, and the copies of a kind that
// can fit come in lots of 1, 2, 4 and so on, so that any number of them can be
// taken. Weightless copies are one piece.
class KnapsackInstance {
 public:
  struct ItemType {
    int64_t weight = 0;
    int64_t value = 0;
    int64_t count = 0;
  };

  // For a valid problem. It refuses numbers that cannot be added exactly.
  // `near_greedy` leaves open only the copies in which a best plan may differ
  // from the greedy one. The sure ones become a weightless piece, and take
  // their room from the capacity.
  static absl::StatusOr<KnapsackInstance> Of(const KnapsackProblem& problem,
                                             bool near_greedy,
                                             MemoryCharge& charge);

  // Densest first. Each has some value.
  std::span<const Piece> pieces() const { return pieces_; }
  // Those with some weight.
  std::span<const ItemType> types() const {
    return std::span(types_).subspan(weightless_);
  }
  int64_t weightless_value() const { return weightless_value_; }
  int64_t capacity() const { return capacity_; }
  const ExactUnit& weight() const { return weight_; }
  const ExactUnit& value() const { return value_; }

  // By item.
  std::vector<Take> TakesOf(std::span<const int> pieces) const;

 private:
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
  std::vector<int64_t> fixed_counts_;  // By kind.
  size_t weightless_ = 0;
  int64_t weightless_value_ = 0;
  std::vector<Piece> pieces_;
  std::vector<Bundle> bundles_;  // Beside the pieces.
};

}  // namespace punctual::selection
