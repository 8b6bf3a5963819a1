#include "core/packing/cutting_stock.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/base/cap.h"
#include "core/packing/work_costs.h"

namespace punctual::packing {
namespace {

// With more distinct sizes than this, the LP is not used.
PUNCTUAL_DEFINE_CAP(kMaxItemTypes, "packing.item_types", 1000, 7);
// With over twice this many distinct sizes, a first plan comes from rounding
// them up into this many groups.
PUNCTUAL_DEFINE_CAP(kGroups, "packing.groups", 150, 3);
// The rounds of diving when no search follows. Without a limit, diving could go
// on for ever.
PUNCTUAL_DEFINE_CAP(kRoundsOfDiving, "packing.rounds_of_diving", 2, 0);

}  // namespace

CuttingStock::CuttingStock(const Pieces& pieces, WorkLimit& work_limit)
    : types_(pieces),
      work_limit_(work_limit),
      dffs_{IdentityDff(types_), FeketeSchepersDff(types_, 1),
            FeketeSchepersDff(types_, 2), BestOtherDff(types_)},
      lp_(types_, work_limit),
      dive_(types_, lp_, work_limit),
      is_done_(kMaxItemTypes.IsExceededBy(types_.type_count())) {
  lp_.SetDemand(types_.counts, BestDff());
}

const DualFeasibleFunction& CuttingStock::BestDff() const {
  return *std::ranges::max_element(
      dffs_, {},
      [&](const DualFeasibleFunction& one) { return one.Bins(types_.counts); });
}

void CuttingStock::OfferFirstPlan(sets::Incumbent& incumbent) const {
  incumbent.Offer(OrderOf(types_, FirstFitDecreasing(types_, types_.counts)));
}

void CuttingStock::RaiseBoundByDffs(sets::Incumbent& incumbent) const {
  incumbent.RaiseBound(std::max<double>(BestDff().WholeBins(types_.counts),
                                        types_.pieces.empty() ? 0 : 1));
}

void CuttingStock::Improve(int64_t effort, bool dives,
                           sets::Incumbent& incumbent) {
  if (dives && !incumbent.is_settled() && !std::exchange(has_grouped_, true))
    OfferGroupedPlan(incumbent);
  const int64_t start = work_limit_.spent();
  while (!is_done_ && !incumbent.is_settled() &&
         work_limit_.spent() - start < effort) {
    is_done_ = !Step(dives, incumbent);
  }
}

void CuttingStock::PackWithoutSearch(sets::Incumbent& incumbent) {
  OfferFirstPlan(incumbent);
  RaiseBoundByDffs(incumbent);
  do {
    Improve(1, /*dives=*/true, incumbent);
  } while (!is_done_ && !incumbent.is_settled() &&
           !kRoundsOfDiving.IsExceededBy(rounds_of_diving() + 1));
}

void CuttingStock::OfferGroupedPlan(sets::Incumbent& incumbent) const {
  const int64_t count = std::ssize(types_.pieces);
  MemoryCharge charge(work_limit_.context().memory());
  if (!kGroups.IsExceededBy((types_.type_count() + 1) / 2) ||
      !work_limit_.Charge(charge,
                          32 * count + size_t{256} * types_.type_count()) ||
      !work_limit_.Spend(kEffortPerPieceGrouped * count)) {
    return;
  }
  const Pieces rounded =
      RoundedUp(types_, 1 + (types_.type_count() - 1) /
                                static_cast<int>(kGroups.value()));
  // The bounds of the rounded problem do not hold for the true sizes, so they
  // must not be reported.
  SolveContext silent;
  // Rounding has lost about this share of the bins already.
  constexpr double kEpsilon = 0.001;
  sets::Incumbent own(rounded, kEpsilon, silent);
  CuttingStock(rounded, work_limit_).PackWithoutSearch(own);
  incumbent.Offer(own.order());
}

bool CuttingStock::Step(bool dives, sets::Incumbent& incumbent) {
  const PatternLp::Step step = lp_.Advance();
  if (step == PatternLp::Step::kStopped) return false;
  const double least = lp_.least_bins();
  if (dive_.is_at_root() && least > BestDff().Bins(types_.counts)) {
    dffs_.back() = lp_.dff();
    RaiseBoundByDffs(incumbent);
  }
  // Column generation tails off, so the LP counts as solved once it is close to
  // its bound.
  const double whole = lp_.dff().WholeBins(lp_.demand());
  const bool is_solved = step == PatternLp::Step::kSolved ||
                         lp_.bins() < least + 0.1 * (whole - least);
  const double needed = is_solved ? std::ceil(lp_.bins() - 1e-5) : whole;
  if (dive_.fixed_bins() + needed >= incumbent.cutoff())
    return dives && dive_.Backtrack(incumbent);
  return !is_solved || (dives && dive_.Descend(incumbent));
}

}  // namespace punctual::packing
