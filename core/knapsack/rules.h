#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <tuple>
#include <vector>

#include "core/base/decimal_scale.h"
#include "core/knapsack/problem.h"
#include "core/knapsack/solution.h"

namespace punctual::knapsack {

// The deterministic part of a problem's state: which items may be taken when.
class Rules {
 public:
  // A Situation (see solution.h) in exact integers, so that it can serve as a
  // key.
  struct Stage {
    int position = 0;       // The position in the order.
    uint64_t used = 0;      // A bit for each item that has been taken.
    int64_t size_left = 0;  // Of the capacity or demand, in units of `scale_`.

    bool operator==(const Stage&) const = default;
    template <typename Hash>
    friend Hash AbslHashValue(Hash hash, const Stage& stage) {
      return Hash::combine(std::move(hash), stage.position, stage.used,
                           stage.size_left);
    }
  };

  // With kOnceInOrder and no `order`, the items come as they are numbered.
  // With kOnceAnyOrder, After requires that there are at most 64 items.
  Rules(Mode mode, size_t item_count, std::vector<int> order = {});
  explicit Rules(const TargetProblem& problem);

  Mode mode() const { return mode_; }
  int item_count() const { return item_count_; }
  // Whether a fixed size, or the capacity, has lost digits.
  bool is_rounded() const { return is_rounded_; }
  Stage Start() const { return {0, 0, capacity_}; }

  // Whether a demand of fixed sizes is met.
  bool IsCovered(const Stage& stage) const {
    return covers_ && stage.size_left == 0;
  }
  // Whether there is still a choice to make.
  bool IsOpen(const Stage& stage) const;

  // The item on offer in an order, or kNoItem.
  int Offered(const Stage& stage) const;

  // Where taking an item leads, or with kNoItem passing over the one on offer.
  // Returns nothing if that is not allowed.
  std::optional<Stage> After(Stage stage, int item) const;

  // A sort key that increases along every move, and so orders the stages
  // topologically.
  static std::tuple<int, int, int64_t, uint64_t> Depth(const Stage& stage);

  Situation Describe(const Stage& stage) const;
  // The situation as a key, with the offered item in place of a position.
  Stage KeyOf(const Situation& situation) const;

 private:
  Mode mode_;
  int item_count_;
  std::vector<int> order_;
  bool covers_ = false;
  bool is_rounded_ = false;
  DecimalScale scale_{1};
  int64_t capacity_ = 0;
  std::vector<int64_t> sizes_;  // Empty if sizes are random.
};

}  // namespace punctual::knapsack
