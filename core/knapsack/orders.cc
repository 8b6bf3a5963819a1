#include "core/knapsack/orders.h"

#include <algorithm>
#include <functional>
#include <numeric>
#include <optional>

#include "core/base/cap.h"
#include "core/convolution/whole_convolver.h"
#include "core/knapsack/work_costs.h"

namespace punctual::knapsack {
namespace {

PUNCTUAL_DEFINE_CAP(kMaxPasses, "knapsack.swap_passes", 12, 1);

using Row = std::vector<double>;

std::vector<int> Descending(size_t count,
                            const std::function<double(int)>& key) {
  std::vector<int> order(count);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), key);
  return order;
}

// Swapping two neighbours changes nothing before them. So with the chance of
// each amount of room at that place, and the values after it, four convolutions
// give the exact effect. Functions that return a bool return false if the solve
// is interrupted.
class SwapSearch {
 public:
  SwapSearch(const Problem& problem, const Sizes& sizes, Steps most,
             SolveContext& context)
      : problem_(problem),
        sizes_(sizes),
        most_(most),
        engine_(problem.strategy, context),
        convolver_(most + 1, engine_) {}

  static size_t Bytes(size_t items, Steps most) {
    return (items + 8) * (sizeof(double) + 1) * (most + 1);
  }

  std::optional<double> ValueOf(const std::vector<int>& order) {
    takes_.resize(order.size());
    Row values(most_ + 1);
    for (size_t place = order.size(); place-- > 0;) {
      if (!Prepend(order[place], values, takes_[place])) return std::nullopt;
    }
    return values.back();
  }

  // Makes one pass of swaps from the back, after a call to ValueOf. Returns
  // false if it changes nothing.
  bool Swap(std::vector<int>& order) {
    if (order.size() < 2 || !FindUsageDistributions(order)) return false;
    bool swapped = false;
    Row later(most_ + 1);
    std::vector<bool> unused;
    for (size_t place = order.size() - 1; place-- > 0;) {
      Row kept_later = later;
      Row swapped_later = later;
      if (!Prepend(order[place + 1], kept_later, unused) ||
          !Prepend(order[place], swapped_later, unused)) {
        return false;
      }
      Row kept = kept_later;
      Row other = swapped_later;
      if (!Prepend(order[place], kept, unused) ||
          !Prepend(order[place + 1], other, unused)) {
        return false;
      }
      const auto expected = [&](const Row& values) {
        return std::inner_product(values.rbegin(), values.rend(),
                                  used_[place].begin(), 0.0);
      };
      const bool better = expected(other) > expected(kept) + 1e-9 * kept.back();
      if (better) std::swap(order[place], order[place + 1]);
      later = std::move(better ? swapped_later : kept_later);
      swapped |= better;
    }
    return swapped;
  }

 private:
  // Turns the values after an item into those before it.
  bool Prepend(int item, Row& values, std::vector<bool>& takes) {
    if (!convolver_.SetInput(values) ||
        !convolver_.Apply(sizes_.distributions[item], most_ + 1)) {
      return false;
    }
    const std::span<double> taking = convolver_.output();
    Gains(problem_, sizes_, item, most_).AddTo(taking);
    takes.resize(values.size());
    for (size_t left = 0; left < values.size(); ++left) {
      takes[left] = taking[left] > values[left];
      values[left] = std::max(values[left], taking[left]);
    }
    return true;
  }

  bool FindUsageDistributions(const std::vector<int>& order) {
    used_.assign(1, Row(most_ + 1));
    used_[0][0] = 1;
    Row taking(most_ + 1);
    for (size_t place = 0; place + 2 < order.size(); ++place) {
      Row next = used_.back();
      for (Steps used = 0; used <= most_; ++used) {
        taking[used] =
            takes_[place][most_ - used] ? std::exchange(next[used], 0) : 0;
      }
      if (!convolver_.SetInput(taking) ||
          !convolver_.Apply(sizes_.distributions[order[place]], most_ + 1)) {
        return false;
      }
      std::ranges::transform(next, convolver_.output(), next.begin(),
                             std::plus());
      used_.push_back(std::move(next));
    }
    return true;
  }

  const Problem& problem_;
  const Sizes& sizes_;
  const Steps most_;
  convolution::Engine engine_;
  convolution::WholeConvolver convolver_;
  std::vector<std::vector<bool>> takes_;  // By place and steps left.
  std::vector<Row> used_;  // By place: the chance of each number of steps used.
};

}  // namespace

std::vector<ItemSummary> SummariseItems(const Problem& problem,
                                        const Sizes& sizes, Steps most,
                                        SolveContext& context) {
  std::vector<ItemSummary> summaries;
  MemoryCharge charge(context.memory());
  if (!context.Charge(charge, sizeof(double) * (most + 1))) return summaries;
  WorkMeter meter(context);
  Row row;
  for (int item = 0; item < std::ssize(problem.items) &&
                     meter.Spend(kNanosPerStepSummarised * most);
       ++item) {
    ItemSummary& summary = summaries.emplace_back();
    row.assign(most + 1, 0);
    Gains(problem, sizes, item, most).AddTo(row);
    summary.gain = std::ranges::max(row);
    Completion(sizes.distributions[item], 0).Fill(row);
    summary.room = sizes.step_chances[item].chance;
    for (const double fits : std::span(row).subspan(1)) {
      summary.room += std::max(1 - fits, 0.0);
    }
  }
  return summaries;
}

std::vector<int> ByDensity(const std::vector<ItemSummary>& summaries) {
  return Descending(summaries.size(),
                    [&](int item) { return summaries[item].density(); });
}

std::vector<int> FindGoodOrder(const Problem& problem, const Sizes& sizes,
                               const std::vector<ItemSummary>& summaries,
                               Steps most, SolveContext& context) {
  std::vector<int> order = ByDensity(summaries);
  MemoryCharge charge(context.memory());
  if (!context.Charge(charge, SwapSearch::Bytes(order.size(), most))) {
    return order;
  }
  SwapSearch search(problem, sizes, most, context);
  const std::vector<int> by_gain =
      Descending(order.size(), [&](int item) { return summaries[item].gain; });
  const std::optional<double> gain_first = search.ValueOf(by_gain);
  if (const std::optional<double> density_first = search.ValueOf(order);
      density_first.has_value() && gain_first > density_first) {
    order = by_gain;
  }
  for (int pass = 1; !kMaxPasses.IsExceededBy(pass); ++pass) {
    if (!search.ValueOf(order).has_value() || !search.Swap(order)) break;
  }
  return order;
}

}  // namespace punctual::knapsack
