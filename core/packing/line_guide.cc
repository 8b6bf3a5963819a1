#include "core/packing/line_guide.h"

#include <utility>

#include "core/base/cap.h"

namespace punctual::packing {
namespace {

// The linear program waits for this effort. Most lines end sooner.
PUNCTUAL_DEFINE_CAP(kEffortForProgram, "packing.effort_for_program", 300'000,
                    0);

}  // namespace

LineGuide::LineGuide(const Pieces& pieces, const sets::Precedence& precedence,
                     WorkLimit& work_limit)
    : pieces_(pieces),
      precedence_(precedence),
      work_limit_(work_limit),
      charge_(work_limit.context().memory()),
      cutting_(pieces, work_limit) {}

void LineGuide::Start(sets::Incumbent& incumbent) {
  if (precedence_.is_empty()) {
    cutting_.OfferFirstPlan(incumbent);
  } else {
    std::vector<double> keys;
    for (const int64_t size : pieces_.sizes())
      keys.push_back(static_cast<double>(-size));
    incumbent.Offer(precedence_.OrderBy(keys));
  }
  cutting_.ProveFirstBound(incumbent);
}

// The passes make the plans, except for those that the program's dive gives.
void LineGuide::ImprovePlan(int64_t /*effort*/,
                            sets::Incumbent& /*incumbent*/) {
  dives_ = precedence_.is_empty();
}

void LineGuide::ImproveBound(int64_t effort, sets::Incumbent& incumbent) {
  if (kEffortForProgram.IsExceededBy(effort)) {
    // The first rounds of diving find most plans. Proofs are up to the passes.
    const int halves = !precedence_.is_empty()           ? 1
                       : cutting_.rounds_of_diving() < 3 ? 16
                                                         : 2;
    cutting_.Improve(halves * effort / 2, dives_, incumbent);
  }
  turn_ = precedence_.is_empty() ? 0 : 1 - turn_;
  if (loads_[turn_] != nullptr ||
      !work_limit_.Charge(charge_, Loads::BytesFor(pieces_.count()))) {
    return;
  }
  auto loads = std::make_unique<Loads>(
      pieces_, precedence_, static_cast<sets::Direction>(turn_), cutting_);
  if (!loads->Prepare(work_limit_)) return;
  incumbent.RaiseBound(loads->least_stations());
  loads_[turn_] = std::move(loads);
}

}  // namespace punctual::packing
