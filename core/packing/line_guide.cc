#include "core/packing/line_guide.h"

#include <utility>

#include "core/base/cap.h"

namespace punctual::packing {
namespace {

// Column generation starts only at this effort, since most lines are solved
// sooner.
PUNCTUAL_DEFINE_CAP(kEffortBeforeLp, "packing.effort_before_lp", 300'000, 0);

}  // namespace

LineGuide::LineGuide(const Pieces& pieces, const sets::Precedence& precedence,
                     WorkLimit& work_limit)
    : pieces_(pieces),
      precedence_(precedence),
      work_limit_(work_limit),
      charge_(work_limit.context().memory()),
      cutting_stock_(pieces, work_limit) {}

void LineGuide::Start(sets::Incumbent& incumbent) {
  if (precedence_.is_empty()) {
    cutting_stock_.OfferFirstPlan(incumbent);
  } else {
    std::vector<double> keys;
    for (const int64_t size : pieces_.sizes())
      keys.push_back(static_cast<double>(-size));
    incumbent.Offer(precedence_.OrderBy(keys));
  }
  cutting_stock_.RaiseBoundByDffs(incumbent);
}

// This only enables diving, which runs in ImproveBound. Other plans come from
// the passes.
void LineGuide::ImprovePlan(int64_t /*effort*/,
                            sets::Incumbent& /*incumbent*/) {
  dives_ = precedence_.is_empty();
}

void LineGuide::ImproveBound(int64_t effort, sets::Incumbent& incumbent) {
  if (kEffortBeforeLp.IsExceededBy(effort)) {
    // The first rounds of diving find most plans. Proofs are up to the passes.
    const int halves = !precedence_.is_empty()                 ? 1
                       : cutting_stock_.rounds_of_diving() < 3 ? 16
                                                               : 2;
    cutting_stock_.Improve(halves * effort / 2, dives_, incumbent);
  }
  direction_ = precedence_.is_empty() ? 0 : 1 - direction_;
  if (loads_[direction_] != nullptr ||
      !work_limit_.Charge(charge_, StationLoads::BytesFor(pieces_.count()))) {
    return;
  }
  auto loads = std::make_unique<StationLoads>(
      pieces_, precedence_, static_cast<sets::Direction>(direction_),
      cutting_stock_);
  if (!loads->Prepare(work_limit_)) return;
  incumbent.RaiseBound(loads->least_stations());
  loads_[direction_] = std::move(loads);
}

}  // namespace punctual::packing
