#include "core/packing/cutting_stock.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/base/cap.h"

namespace punctual::packing {
namespace {

// With more sizes there is no linear program.
PUNCTUAL_DEFINE_CAP(kKinds, "packing.kinds", 1000, 7);
// With over twice as many sizes, they are first rounded up to so many.
PUNCTUAL_DEFINE_CAP(kGroups, "packing.groups", 150, 3);
// Where no search follows. Diving alone could go on for ever.
PUNCTUAL_DEFINE_CAP(kRoundsOfDiving, "packing.rounds_of_diving", 2, 0);

}  // namespace

CuttingStock::CuttingStock(const Pieces& pieces, WorkLimit& work_limit)
    : stock_(pieces),
      work_limit_(work_limit),
      weightings_{BySize(stock_), ByShares(stock_, 1), ByShares(stock_, 2),
                  BestOtherWeighting(stock_)},
      program_(stock_, work_limit),
      dive_(stock_, program_, work_limit),
      is_done_(kKinds.IsExceededBy(stock_.kinds())) {
  program_.SetDemand(stock_.counts, BestWeighting());
}

const Weighting& CuttingStock::BestWeighting() const {
  return *std::ranges::max_element(weightings_, {}, [&](const Weighting& one) {
    return one.Bins(stock_.counts);
  });
}

void CuttingStock::OfferFirstPlan(sets::Incumbent& incumbent) const {
  incumbent.Offer(OrderOf(stock_, FitDecreasing(stock_, stock_.counts)));
}

void CuttingStock::ProveFirstBound(sets::Incumbent& incumbent) const {
  incumbent.RaiseBound(std::max<double>(
      BestWeighting().WholeBins(stock_.counts), stock_.pieces.empty() ? 0 : 1));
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
  ProveFirstBound(incumbent);
  do {
    Improve(1, /*dives=*/true, incumbent);
  } while (!is_done_ && !incumbent.is_settled() &&
           !kRoundsOfDiving.IsExceededBy(rounds_of_diving() + 1));
}

void CuttingStock::OfferGroupedPlan(sets::Incumbent& incumbent) const {
  const int64_t count = std::ssize(stock_.pieces);
  MemoryCharge charge(work_limit_.context().memory());
  if (!kGroups.IsExceededBy((stock_.kinds() + 1) / 2) ||
      !work_limit_.Charge(charge, 32 * count + size_t{256} * stock_.kinds()) ||
      !work_limit_.Spend(100 * count)) {
    return;
  }
  const Pieces rounded = RoundedUp(
      stock_, 1 + (stock_.kinds() - 1) / static_cast<int>(kGroups.value()));
  // Its bounds do not hold for the true sizes, so they must not be reported.
  SolveContext silent;
  // Rounding has lost about this share of the bins already.
  constexpr double kEpsilon = 0.001;
  sets::Incumbent own(rounded, kEpsilon, silent);
  CuttingStock(rounded, work_limit_).PackWithoutSearch(own);
  incumbent.Offer(own.order());
}

bool CuttingStock::Step(bool dives, sets::Incumbent& incumbent) {
  const PatternProgram::Step step = program_.Advance();
  if (step == PatternProgram::Step::kStopped) return false;
  const double least = program_.least_bins();
  if (dive_.is_at_root() && least > BestWeighting().Bins(stock_.counts)) {
    weightings_.back() = program_.weighting();
    ProveFirstBound(incumbent);
  }
  // The last steps of column generation are many, and gain little.
  const double whole = program_.weighting().WholeBins(program_.demand());
  const bool is_solved = step == PatternProgram::Step::kSolved ||
                         program_.bins() < least + 0.1 * (whole - least);
  const double needed = is_solved ? std::ceil(program_.bins() - 1e-5) : whole;
  if (dive_.fixed_bins() + needed >= incumbent.cutoff())
    return dives && dive_.Backtrack(incumbent);
  return !is_solved || (dives && dive_.Descend(incumbent));
}

}  // namespace punctual::packing
