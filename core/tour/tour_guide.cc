#include "core/tour/tour_guide.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "core/tour/symmetry_breaking.h"

namespace punctual::tour {

TourGuide::TourGuide(const Path& path, const sets::Precedence& precedence,
                     bool alternates, WorkLimit& work_limit)
    : path_(path),
      precedence_(precedence),
      alternates_(alternates),
      work_limit_(work_limit),
      charge_(work_limit.context().memory()),
      local_search_(path, precedence, work_limit) {}

void TourGuide::Start(sets::Incumbent& incumbent) {
  std::vector<int> order = local_search_.NearestNeighbourPath();
  incumbent.Offer(order);
  local_search_.StartFrom(std::move(order));
  // Every node but the end is left by some edge.
  const DirectedView view(path_, precedence_, sets::Direction::kForward);
  double bound = 0;
  for (int from = 0; from < path_.size(); ++from) {
    double least = from == path_.end() ? 0 : kInfinity;
    for (int to = 0; to < path_.size(); ++to)
      least = std::min(least, view.Length(from, to));
    bound += least;
  }
  incumbent.RaiseBound(bound);
}

void TourGuide::BreakSymmetry() {
  std::vector<sets::Arc> arcs =
      SymmetryBreakingArcs(path_, precedence_, work_limit_);
  if (arcs.empty()) return;
  std::ranges::copy(precedence_.DirectArcs(), std::back_inserter(arcs));
  if (work_limit_.Charge(
          charge_, sets::Precedence::BytesFor(path_.size(), arcs.size()))) {
    tightened_precedence_.emplace(path_.size(), arcs);
  }
}

void TourGuide::ImproveBound(int64_t effort, sets::Incumbent& incumbent) {
  if (!std::exchange(tried_symmetry_breaking_, true)) BreakSymmetry();
  direction_ = alternates_ ? 1 - direction_ : 0;
  std::unique_ptr<TreeBound>& bound = bounds_[direction_];
  if (bound == nullptr &&
      work_limit_.Charge(charge_, TreeBound::BytesFor(path_.size()))) {
    bound = std::make_unique<TreeBound>(
        path_,
        tightened_precedence_.has_value() ? *tightened_precedence_
                                          : precedence_,
        static_cast<sets::Direction>(direction_), work_limit_);
  }
  if (bound != nullptr && !bound->Improve(4 * effort, incumbent)) bound.reset();
}

}  // namespace punctual::tour
