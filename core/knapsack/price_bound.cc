#include "core/knapsack/price_bound.h"

#include <algorithm>
#include <cmath>

#include "core/knapsack/renewal.h"

namespace punctual::knapsack {
namespace {

// That of the first item that would not fit if sizes were their means.
double MarginalRate(const std::vector<Merit>& merits, Steps most) {
  double rate = 0;
  double room = 0;
  for (const int item : ByDensity(merits)) {
    if (merits[item].gain == 0 || room > most) break;
    rate = merits[item].gain / std::max(merits[item].room, kLeastChanceOfAStep);
    room += merits[item].room;
  }
  return rate;
}

double BoundAtRate(const Problem& problem, const Sizes& sizes,
                   const std::vector<Merit>& merits, Steps most, double rate,
                   SolveContext& context) {
  std::vector<double> prices;
  double total = 0;
  for (int item = 0; const Merit& merit : merits) {
    const double allowance = sizes.IsAlwaysZero(item++) ? 0 : rate * merit.room;
    total += prices.emplace_back(std::max(merit.gain - allowance, 0.0));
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

double BoundByPrices(const Problem& problem, const Sizes& sizes,
                     const std::vector<Merit>& merits, Steps most,
                     SolveContext& context) {
  constexpr int kRefinements = 5;
  const auto bound_at = [&](double rate) {
    return BoundAtRate(problem, sizes, merits, most, rate, context);
  };
  double rate = MarginalRate(merits, most);
  double least = bound_at(rate);
  for (int round = 0; round < kRefinements && !context.ShouldStop(); ++round) {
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
