// Proves that items which repeat cannot win, without convolving them.
//
// For any slope s, let W[j] = V[j] - s j. Item i loses at j steps left if
//
//   (gain_i[j] - s E[min(size_i, j)]) + sum over k of Pr[size_i = k] W[j - k]
//
// is below W[j]. The steps are cut into 128 spans, and each term is replaced by
// its extreme over a span. That gives little away when s is the slope of V,
// since all the terms are then nearly flat. O(T) for each item, once.

#pragma once

#include <span>
#include <vector>

#include "core/base/solve_context.h"
#include "core/knapsack/problem.h"
#include "core/knapsack/sizes.h"

namespace punctual::knapsack {

// Keeps a shortlist of items, and tells whether the values that follow from it
// hold for all. Values are V[0], V[1], ... as in Solution, so a cover's are
// costs.
class Screen {
 public:
  // Whether there are enough long convolutions to save.
  static bool Pays(const Problem& problem, const Sizes& sizes, Steps steps);
  static size_t Bytes(size_t items);

  // `items` ascend. `prices` are by item, or empty.
  Screen(const Problem& problem, const Sizes& sizes, std::span<const int> items,
         std::span<const double> prices, Steps steps, SolveContext& context);

  Steps span() const { return span_; }
  // So many values are first computed from all items.
  Steps trial_steps() const { return kTrialSpans * span_; }

  // Takes those values. False if the solve is interrupted.
  [[nodiscard]] bool Start(std::span<const double> values);

  // The shortlist, ascending, now at least twice as long or complete. It has
  // every item that might win in the span last seen.
  std::vector<int> Widen();

  // Takes values that end with a new span, or with the last one again. True if
  // no item outside the shortlist can win there.
  bool Clears(std::span<const double> values);

 private:
  static constexpr int kSpans = 128;
  static constexpr int kTrialSpans = 8;

  struct Candidate {
    int item = 0;
    bool listed = false;
    // How far it is at least behind, in the span last seen.
    double deficit = 0;
    // By span: the most of the first term, and the chance of such a size.
    double* gains = nullptr;
    double* masses = nullptr;
  };

  bool Summarise(Candidate& candidate, WorkMeter& meter) const;

  const Problem& problem_;
  const Sizes& sizes_;
  const std::span<const double> prices_;
  const Steps steps_;
  const Steps span_;
  const double sign_;
  SolveContext& context_;
  Arena arena_;
  std::vector<Candidate> candidates_;
  size_t listed_ = 0;
  double slope_ = 0;
  double scale_ = 0;             // The largest term so far.
  std::vector<double> highest_;  // W, by span.
};

}  // namespace punctual::knapsack
