#include "core/packing/cutting.h"

#include <algorithm>
#include <cmath>

namespace punctual::packing {

Cutting::Cutting(const Pieces& pieces, Allowance& allowance)
    : stock_(pieces),
      allowance_(allowance),
      weightings_{BySize(stock_), ByShares(stock_, 1), ByShares(stock_, 2),
                  BestOtherWeighting(stock_)},
      program_(stock_, allowance),
      is_done_(stock_.kinds() > PatternProgram::kMostKinds) {}

void Cutting::OfferFirstPlan(sets::Incumbent& incumbent) const {
  incumbent.Offer(OrderOf(stock_, FitDecreasing(stock_, stock_.counts)));
}

void Cutting::ProveFirstBound(sets::Incumbent& incumbent) const {
  double bins = stock_.pieces.empty() ? 0 : 1;
  for (const Weighting& weighting : weightings_)
    bins = std::max(bins, weighting.Bins(stock_));
  incumbent.Prove(std::ceil(bins * (1 - 1e-15)));
}

void Cutting::Improve(int64_t effort, bool dives, sets::Incumbent& incumbent) {
  const int64_t end = allowance_.spent() + effort;
  while (!is_done_ && !incumbent.is_settled() && allowance_.spent() < end) {
    const PatternProgram::Step step = program_.Advance();
    is_done_ = step == PatternProgram::Step::kStopped;
    if (is_done_) return;
    if (fixed_.empty() &&
        program_.weighting().Bins(stock_) > weightings_.back().Bins(stock_)) {
      weightings_.back() = program_.weighting();
      ProveFirstBound(incumbent);
    }
    // Its last steps gain little, and are many where pieces are small.
    const bool is_as_good_as_solved =
        fixed_.empty() && program_.bins() < weightings_[0].Bins(stock_) + 0.02;
    if (step == PatternProgram::Step::kSolved || is_as_good_as_solved) {
      is_done_ = !dives || !Dive(incumbent);
    }
  }
}

bool Cutting::Dive(sets::Incumbent& incumbent) {
  std::vector<int> left = program_.demand();
  const auto fix = [&](size_t index, int uses) {
    fixed_.push_back({program_.patterns()[index].parts, uses});
    for (const auto [kind, count] : fixed_.back().parts) {
      left[kind] = static_cast<int>(
          std::max<int64_t>(left[kind] - int64_t{count} * uses, 0));
    }
  };
  const size_t before = fixed_.size();
  size_t most_used = 0;
  for (size_t index = 0; index < program_.patterns().size(); ++index) {
    const double uses = program_.UsesOf(index);
    if (uses > program_.UsesOf(most_used)) most_used = index;
    if (uses > 1 - 1e-6) fix(index, static_cast<int>(uses + 1e-6));
  }
  if (fixed_.size() == before) fix(most_used, 1);
  std::vector<Pattern> plan = FitDecreasing(stock_, left);
  const bool goes_on = !plan.empty() && left != program_.demand() &&
                       allowance_.Spend(20 * std::ssize(stock_.pieces));
  plan.insert(plan.begin(), fixed_.begin(), fixed_.end());
  incumbent.Offer(OrderOf(stock_, plan));
  program_.SetDemand(std::move(left));
  return goes_on;
}

}  // namespace punctual::packing
