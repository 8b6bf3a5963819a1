#include "tests/oracles/knapsack.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <ranges>
#include <stdexcept>
#include <utility>

#include "tests/oracles/convolution.h"
#include "tests/oracles/grid_law.h"

namespace punctual::oracles {
namespace {

using knapsack::Goal;
using knapsack::kNoItem;
using knapsack::Mode;
using Row = std::vector<double>;

class RandomSizes {
 public:
  RandomSizes(const knapsack::Problem& problem, const ItemChooser& choose,
              std::vector<int> order)
      : problem_(problem),
        choose_(choose),
        count_(static_cast<int>(problem.items.size())),
        most_(problem.goal == Goal::kPack
                  ? HorizonOf(problem.capacity, problem.grid)
                  : StepsToReach(problem.capacity, problem.grid)),
        order_(std::move(order)) {
    for (const knapsack::Item& item : problem.items) {
      laws_.push_back(GridLaw(item.size, problem.grid,
                              problem.prorate ? 1000 * (most_ + 1) : most_));
    }
  }

  Row Values() {
    if (!order_.empty()) return InOrder(0);
    if (problem_.mode == Mode::kOnceAnyOrder) return AnyOrder(0);
    Row values(most_ + 1);
    for (int left = problem_.goal == Goal::kPack ? 0 : 1; left <= most_;
         ++left) {
      Row worths;
      for (int item = 0; item < count_; ++item) {
        // values[left] is still 0, so this lacks the size of 0, after which one
        // is where one was.
        worths.push_back(Starting(item, left, values) / (1 - laws_[item][0]));
      }
      if (problem_.HasArrivals()) {
        values[left] =
            OverOffers(worths, left, left == 0 ? 0 : values[left - 1]);
      } else if (problem_.goal == Goal::kCover && !choose_) {
        values[left] = std::ranges::min(worths);
      } else {
        values[left] = Pick({}, left, 0, worths);
      }
    }
    return values;
  }

 private:
  double Elapsed(int left) const { return (most_ - left) * problem_.grid.step; }

  double Starting(int item, int left, const Row& after) const {
    double share = problem_.goal == Goal::kCover ? 1 : 0;
    for (int size = 0;
         problem_.goal == Goal::kPack && size < std::ssize(laws_[item]);
         ++size) {
      if (size > left && !problem_.prorate) break;
      share += laws_[item][size] * (size <= left ? 1 : 1.0 * left / size);
    }
    return ValueAt(problem_.items[item].worth, Elapsed(left)) * share +
           ConvolveAt(laws_[item], after, left);
  }

  // An item that may not be taken is worth minus infinity.
  double Pick(const knapsack::Situation& situation, int left, double none,
              const Row& worths) const {
    if (!choose_) return std::max(none, std::ranges::max(worths));
    const std::vector<int> items = choose_(situation, left);
    return items.empty() ? none : worths[items[0]];
  }

  // Over every set of items that may be on offer.
  double OverOffers(const Row& worths, int left, double waiting) const {
    double total = 0;
    for (int offers = 0; offers < 1 << count_; ++offers) {
      const auto offered = [&](int item) { return (offers >> item & 1) != 0; };
      double chance = 1;
      double value = waiting;
      for (int item = 0; item < count_; ++item) {
        const double arrives =
            ValueAt(problem_.items[item].arrival.value_or(TimeFunction{1}),
                    Elapsed(left));
        chance *= offered(item) ? arrives : 1 - arrives;
        if (!choose_ && offered(item)) value = std::max(value, worths[item]);
      }
      const std::vector<int> ranking =
          choose_ ? choose_({}, left) : std::vector<int>();
      if (const auto first = std::ranges::find_if(ranking, offered);
          first != ranking.end()) {
        value = worths[*first];
      }
      total += chance * value;
    }
    return total;
  }

  Row InOrder(size_t place) const {
    Row values(most_ + 1);
    if (place == order_.size()) return values;
    const Row after = InOrder(place + 1);
    const int item = order_[place];
    for (int left = 0; left <= most_; ++left) {
      Row worths(count_, -HUGE_VAL);
      worths[item] = Starting(item, left, after);
      values[left] = Pick({.offered = item}, left, after[left], worths);
    }
    return values;
  }

  const Row& AnyOrder(uint64_t used) {
    if (by_used_.contains(used)) return by_used_[used];
    Row values(most_ + 1);
    for (int left = 0; left <= most_ && used + 1 < uint64_t{1} << count_;
         ++left) {
      Row worths(count_, -HUGE_VAL);
      for (int item = 0; item < count_; ++item) {
        const uint64_t next = used | uint64_t{1} << item;
        if (next != used) worths[item] = Starting(item, left, AnyOrder(next));
      }
      values[left] = Pick({.used = used}, left, 0, worths);
    }
    return by_used_[used] = values;
  }

  const knapsack::Problem& problem_;
  const ItemChooser& choose_;
  const int count_;
  const int most_;
  const std::vector<int> order_;
  std::vector<Row> laws_;
  std::map<uint64_t, Row> by_used_;
};

// Sizes are counted in thousandths.
class FixedSizes {
 public:
  FixedSizes(const knapsack::TargetProblem& problem, const ItemChooser& choose)
      : problem_(problem),
        choose_(choose),
        packs_(problem.goal == Goal::kPack),
        in_order_(problem.mode == Mode::kOnceInOrder),
        most_(packs_ ? StepsToReach(problem.target, problem.grid)
                     : HorizonOf(problem.target, problem.grid)) {
    for (const knapsack::TargetItem& item : problem.items) {
      laws_.push_back(GridLaw(item.worth, problem.grid, most_));
    }
  }

  const Row& Chances(int place, int64_t room) {
    if (known_.contains({place, room})) return known_[{place, room}];
    Row chances(most_ + 1, !packs_ && room <= 0 ? 1 : 0);
    if (packs_) chances[0] = 1;
    const bool open = (packs_ || room > 0) && place < std::ssize(laws_);
    for (int left = packs_ ? 1 : 0; open && left <= most_; ++left) {
      chances[left] = Decide(place, room, left);
    }
    return known_[{place, room}] = chances;
  }

 private:
  double Decide(int place, int64_t room, int left) {
    std::map<int, double> worths = {
        {kNoItem, in_order_ ? Chances(place + 1, room)[left] : 0}};
    for (int item = 0; item < std::ssize(laws_); ++item) {
      const int64_t rest =
          room - std::llround(1000 * problem_.items[item].size);
      if ((in_order_ && item != place) || (packs_ && rest < 0)) continue;
      const Row& law = laws_[item];
      const double beyond =
          1 - std::accumulate(law.begin(), law.begin() + left + 1, 0.0);
      worths[item] =
          ConvolveAt(law, Chances(in_order_ ? place + 1 : 0, rest), left) +
          (packs_ ? beyond : 0);
    }
    if (!choose_ || worths.size() == 1) {
      return std::ranges::max(std::views::values(worths));
    }
    const std::vector<int> items =
        choose_({.offered = in_order_ ? place : kNoItem,
                 .size_left = static_cast<double>(room) / 1000},
                left);
    return worths.at(items.empty() ? kNoItem : items[0]);
  }

  const knapsack::TargetProblem& problem_;
  const ItemChooser& choose_;
  const bool packs_;
  const bool in_order_;
  const int most_;
  std::vector<Row> laws_;
  std::map<std::pair<int, int64_t>, Row> known_;
};

}  // namespace

Row KnapsackValues(const knapsack::Problem& problem, const ItemChooser& choose,
                   std::vector<int> order) {
  if (problem.mode == Mode::kOnceInOrder) {
    order.resize(problem.items.size());
    std::iota(order.begin(), order.end(), 0);
  }
  return RandomSizes(problem, choose, std::move(order)).Values();
}

Row TargetChances(const knapsack::TargetProblem& problem,
                  const ItemChooser& choose) {
  return FixedSizes(problem, choose)
      .Chances(0, std::llround(1000 * problem.capacity));
}

ItemChooser Following(const knapsack::Policy& policy) {
  return [&policy](const knapsack::Situation& situation, int left) {
    const auto row = std::ranges::find(policy.rows, situation,
                                       &knapsack::Policy::Row::situation);
    const auto* run = row == policy.rows.end()
                          ? nullptr
                          : knapsack::Policy::RunAt(*row, left);
    if (run == nullptr) throw std::out_of_range("the policy says nothing");
    return std::vector(policy.items.begin() + run->begin,
                       policy.items.begin() + run->end);
  };
}

}  // namespace punctual::oracles
