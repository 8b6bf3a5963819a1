#include "core/knapsack/rules.h"

#include <algorithm>
#include <bit>
#include <cassert>
#include <numeric>
#include <utility>

namespace punctual::knapsack {

Rules::Rules(Mode mode, size_t item_count, std::vector<int> order)
    : mode_(mode),
      item_count_(static_cast<int>(item_count)),
      order_(std::move(order)) {
  if (mode == Mode::kOnceInOrder && order_.empty()) {
    order_.resize(item_count);
    std::iota(order_.begin(), order_.end(), 0);
  }
}

Rules::Rules(const TargetProblem& problem)
    : Rules(problem.mode, problem.items.size()) {
  covers_ = problem.goal == Goal::kCover;
  scale_ = DecimalScale(problem.capacity);
  // Further digits go in the user's favour, so that three thirds make a whole.
  capacity_ = scale_.ToWhole(problem.capacity, !covers_);
  const auto loses_digits = [&](double size) {
    const int64_t down = scale_.ToWhole(size, /*up=*/false);
    return size > 0 && (down == 0 || down != scale_.ToWhole(size, /*up=*/true));
  };
  is_rounded_ = loses_digits(problem.capacity);
  for (const TargetItem& item : problem.items) {
    is_rounded_ |= item.size <= 2 * problem.capacity && loses_digits(item.size);
    sizes_.push_back(item.size > 2 * problem.capacity
                         ? capacity_ + 1
                         : std::max<int64_t>(scale_.ToWhole(item.size, covers_),
                                             item.size > 0 ? 1 : 0));
  }
}

bool Rules::IsOpen(const Stage& stage) const {
  if (IsCovered(stage)) return false;
  if (mode_ == Mode::kOnceInOrder) return Offered(stage) != kNoItem;
  if (mode_ == Mode::kOnceAnyOrder) {
    return std::popcount(stage.used) < item_count_;
  }
  return covers_ || sizes_.empty() ||
         std::ranges::min(sizes_) <= stage.size_left;
}

int Rules::Offered(const Stage& stage) const {
  return stage.position < std::ssize(order_) ? order_[stage.position] : kNoItem;
}

std::optional<Rules::Stage> Rules::After(Stage stage, int item) const {
  if (IsCovered(stage)) return std::nullopt;
  if (mode_ == Mode::kOnceInOrder) {
    const int offered = Offered(stage);
    if (offered == kNoItem || (item != kNoItem && item != offered)) {
      return std::nullopt;
    }
    ++stage.position;
  }
  if (item == kNoItem) {
    return mode_ == Mode::kOnceInOrder ? std::optional(stage) : std::nullopt;
  }
  if (mode_ == Mode::kOnceAnyOrder) {
    assert(item_count_ <= 64);
    if ((stage.used >> item & 1) != 0) return std::nullopt;
    stage.used |= uint64_t{1} << item;
  }
  if (!sizes_.empty()) {
    if (!covers_ && sizes_[item] > stage.size_left) return std::nullopt;
    stage.size_left = std::max<int64_t>(stage.size_left - sizes_[item], 0);
  }
  return stage;
}

std::tuple<int, int, int64_t, uint64_t> Rules::Depth(const Stage& stage) {
  return {stage.position, std::popcount(stage.used), -stage.size_left,
          stage.used};
}

Situation Rules::Describe(const Stage& stage) const {
  return {Offered(stage), stage.used, scale_.FromWhole(stage.size_left)};
}

Rules::Stage Rules::KeyOf(const Situation& situation) const {
  const double most = 2 * scale_.FromWhole(capacity_ + 1);
  return {situation.offered, situation.used,
          scale_.ToWhole(std::min(situation.size_left, most))};
}

}  // namespace punctual::knapsack
