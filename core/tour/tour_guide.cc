#include "core/tour/tour_guide.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "core/tour/twins.h"

namespace punctual::tour {

TourGuide::TourGuide(const Path& path, const sets::Precedence& precedence,
                     bool takes_turns, WorkLimit& work_limit)
    : path_(path),
      precedence_(precedence),
      takes_turns_(takes_turns),
      work_limit_(work_limit),
      charge_(work_limit.context().memory()),
      exchanges_(path, precedence, work_limit) {}

void TourGuide::Start(sets::Incumbent& incumbent) {
  std::vector<int> order = exchanges_.NearestFirst();
  incumbent.Offer(order);
  exchanges_.StartFrom(std::move(order));
  // Every node but the end is left by some edge.
  const Heading heading(path_, precedence_, sets::Direction::kForward);
  double bound = 0;
  for (int from = 0; from < path_.size(); ++from) {
    double least = from == path_.end() ? 0 : kInfinity;
    for (int to = 0; to < path_.size(); ++to)
      least = std::min(least, heading.Length(from, to));
    bound += least;
  }
  incumbent.RaiseBound(bound);
}

void TourGuide::AddTwins() {
  std::vector<sets::Arc> arcs = OrderTwins(path_, precedence_, work_limit_);
  if (arcs.empty()) return;
  std::ranges::copy(precedence_.DirectArcs(), std::back_inserter(arcs));
  if (work_limit_.Charge(
          charge_, sets::Precedence::BytesFor(path_.size(), arcs.size()))) {
    with_twins_.emplace(path_.size(), arcs);
  }
}

void TourGuide::ImproveBound(int64_t effort, sets::Incumbent& incumbent) {
  if (!std::exchange(sought_twins_, true)) AddTwins();
  turn_ = takes_turns_ ? 1 - turn_ : 0;
  std::unique_ptr<TreeBound>& bound = bounds_[turn_];
  if (bound == nullptr &&
      work_limit_.Charge(charge_, TreeBound::BytesFor(path_.size()))) {
    bound = std::make_unique<TreeBound>(
        path_, with_twins_.has_value() ? *with_twins_ : precedence_,
        static_cast<sets::Direction>(turn_), work_limit_);
  }
  if (bound != nullptr && !bound->Improve(4 * effort, incumbent)) bound.reset();
}

}  // namespace punctual::tour
