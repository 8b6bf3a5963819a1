#include "core/feasible_sets/local_search.h"

#include <algorithm>
#include <utility>

#include "core/feasible_sets/work_costs.h"

namespace punctual::sets {

void LocalSearch::StartFrom(std::vector<int> order) {
  order_ = std::move(order);
  cost_ = CostOf(order_);
  is_new_ = true;
}

void LocalSearch::Run(int64_t effort, Incumbent& incumbent) {
  if (incumbent.value() < cost_) StartFrom(incumbent.order());
  const auto size = std::ssize(order_);
  if (size < 3) return;
  const int64_t end =
      work_limit_.spent() + (failures_ > 20 * size ? effort / 8 : effort);
  std::vector<int> trial;
  do {
    trial = order_;
    touched_.clear();
    if (std::exchange(is_new_, false)) {
      touched_ = order_;
    } else {
      Perturb(trial);
    }
    Descend(trial, touched_);
    const double cost = CostOf(trial);
    failures_ = cost < cost_ ? 0 : failures_ + 1;
    if (cost <= cost_) {
      cost_ = cost;
      order_.swap(trial);
    }
    if (cost_ < incumbent.value()) incumbent.Offer(order_);
  } while (work_limit_.Spend(kEffortPerKick + kEffortPerElementKicked * size) &&
           work_limit_.spent() < end && !incumbent.is_settled());
}

// Swaps adjacent segments within a random window, as far as the precedences
// allow.
void LocalSearch::Perturb(std::vector<int>& order) {
  constexpr int kSwaps = 3;
  const int size = static_cast<int>(order.size());
  const int span = std::min(size, 6 + RandomBelow(45));
  const std::span<int> window(order.data() + RandomBelow(size - span + 1),
                              span);
  Set blocked(precedence_.everything().size());
  for (int swap = 0; swap < kSwaps; ++swap) {
    const int middle = 1 + RandomBelow(span - 1);
    int first = RandomBelow(middle);
    const int last = middle + RandomBelow(span - middle);
    touched_.insert(
        touched_.end(),
        {window[std::max(first - 1, 0)], window[first], window[middle - 1],
         window[middle], window[last], window[std::min(last + 1, span - 1)]});
    std::ranges::fill(blocked, 0);
    for (int at = first; at <= last; ++at) {
      const int element = window[at];
      if (at < middle || Contains(blocked, element)) {
        Unite(blocked, precedence_.successors().All(element));
      } else {
        std::rotate(&window[first++], &window[at], &window[at] + 1);
      }
    }
  }
}

void LocalSearch::Move(std::vector<int>& order, int from, int to) {
  const auto at = [&](int position) { return order.begin() + position; };
  if (from < to) {
    std::rotate(at(from), at(from + 1), at(to + 1));
  } else {
    std::rotate(at(to), at(from), at(from + 1));
  }
}

}  // namespace punctual::sets
