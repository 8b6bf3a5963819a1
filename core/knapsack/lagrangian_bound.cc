#include "core/knapsack/lagrangian_bound.h"

#include <algorithm>
#include <cmath>

#include "core/base/cap.h"
#include "core/knapsack/renewal.h"

namespace punctual::knapsack {
namespace {

PUNCTUAL_DEFINE_CAP(kMaxRefinements, "knapsack.rate_refinements", 5, 1);

// An item with less chance of taking a step repeats so often that the round-off
// of its gain less its price would loosen the bound. It is priced out of use.
constexpr double kMinStepChanceToRepeat = 1e-9;
constexpr double kProhibitiveMarkUp = 1 + 1e-14;

// The density of the critical item: the first that would not fit if sizes were
// their means.
double MarginalRate(const std::vector<ItemSummary>& summaries, Steps most) {
  double rate = 0;
  double room = 0;
  for (const int item : ByDensity(summaries)) {
    if (summaries[item].gain == 0 || room > most) break;
    rate = summaries[item].density();
    room += summaries[item].room;
  }
  return rate;
}

double BoundAtRate(const Problem& problem, const Sizes& sizes,
                   const std::vector<ItemSummary>& summaries, Steps most,
                   double rate, SolveContext& context) {
  std::vector<double> prices;
  double total = 0;
  for (int item = 0; const ItemSummary& summary : summaries) {
    total += prices.emplace_back(
        sizes.step_chances[item++].chance < kMinStepChanceToRepeat
            ? kProhibitiveMarkUp * summary.gain
            : std::max(summary.gain - rate * summary.room, 0.0));
  }
  if (rate == 0) return total;
  Solution relaxed(context);
  relaxed.most_steps = most;
  if (SolveRenewal(problem, sizes, prices, 0, relaxed, context) <= most) {
    return HUGE_VAL;
  }
  return total + relaxed.values[0][most];
}

}  // namespace

double LagrangianBound(const Problem& problem, const Sizes& sizes,
                       const std::vector<ItemSummary>& summaries, Steps most,
                       SolveContext& context) {
  const auto bound_at = [&](double rate) {
    return BoundAtRate(problem, sizes, summaries, most, rate, context);
  };
  double rate = MarginalRate(summaries, most);
  double least = bound_at(rate);
  for (int round = 0;
       !kMaxRefinements.IsExceededBy(round + 1) && !context.ShouldStop();
       ++round) {
    const double factor = std::pow(2.0, 1.0 / (1 << round));
    for (const double tried : {rate * factor, rate / factor}) {
      if (const double bound = bound_at(tried); bound < least) {
        least = bound;
        rate = tried;
        break;
      }
    }
  }
  return std::min(least, bound_at(0));
}

}  // namespace punctual::knapsack
