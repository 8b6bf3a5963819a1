// Action elimination for items that repeat (renewal.h defines V and gain_i):
// proves that an item is never the best choice, without convolving it.
//
// For any slope s, let W[j] = V[j] - s j. Item i loses at j steps left if
//
//   (gain_i[j] - s E[min(size_i, j)]) + sum over k of Pr[size_i = k] W[j - k]
//
// is below W[j]. The steps are cut into 128 spans, and each term is replaced by
// its extreme over a span. That gives little away when s is the slope of V,
// since all the terms are then nearly flat. It takes O(T) for each item, once.

#pragma once

#include <span>
#include <vector>

#include "core/base/solve_context.h"
#include "core/knapsack/problem.h"
#include "core/knapsack/sizes.h"

namespace punctual::knapsack {

// Keeps an active set of items, and certifies that the values computed from it
// are also optimal among all items. Values are V[0], V[1], ... as in Solution,
// so a cover's are costs.
class Screen {
 public:
  // Whether there are enough long convolutions for screening to save time.
  static bool IsWorthwhile(const Problem& problem, const Sizes& sizes,
                           Steps steps);
  static size_t Bytes(size_t items);

  // `items` ascend. `prices` are by item, or empty.
  Screen(const Problem& problem, const Sizes& sizes, std::span<const int> items,
         std::span<const double> prices, Steps steps, SolveContext& context);

  // The number of steps in a span.
  Steps span() const { return span_; }
  // The number of values that are first computed from all items.
  Steps trial_steps() const { return kTrialSpans * span_; }

  // Takes the first `trial_steps()` values. Returns false if the solve is
  // interrupted.
  [[nodiscard]] bool Start(std::span<const double> values);

  // Makes the active set at least twice as large, or complete, and returns it
  // in ascending order. It has every item that might be the best in the span
  // last seen.
  std::vector<int> GrowActiveSet();

  // Takes values that end with a new span, or with the last one again. Returns
  // whether no item outside the active set can be the best there.
  bool Certifies(std::span<const double> values);

 private:
  static constexpr int kSpans = 128;
  static constexpr int kTrialSpans = 8;

  struct Candidate {
    int item = 0;
    bool is_active = false;
    // A lower bound on how far it is below the best, in the span last seen.
    double margin = 0;
    // By span: the maximum of the first term above, and the chance that the
    // size lies in the span.
    double* gains = nullptr;
    double* masses = nullptr;
  };

  bool Summarise(Candidate& candidate, WorkMeter& meter) const;

  const Problem& problem_;
  const Sizes& sizes_;
  const std::span<const double> prices_;
  const Steps steps_;
  const Steps span_;
  const double sign_;  // 1 for a packing, and -1 for a cover.
  SolveContext& context_;
  Arena arena_;
  std::vector<Candidate> candidates_;
  size_t active_count_ = 0;
  double slope_ = 0;             // The s of the comment at the top.
  double scale_ = 0;             // The largest term so far.
  std::vector<double> highest_;  // The maximum of W, by span.
};

}  // namespace punctual::knapsack
