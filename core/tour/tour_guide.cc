#include "core/tour/tour_guide.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "core/tour/twins.h"

namespace punctual::tour {

TourGuide::TourGuide(const Path& path, const sets::Precedence& precedence,
                     bool takes_turns, Allowance& allowance)
    : path_(path),
      precedence_(precedence),
      takes_turns_(takes_turns),
      allowance_(allowance),
      charge_(allowance.context().memory()),
      exchanges_(path, precedence, allowance) {}

void TourGuide::Start(sets::Incumbent& incumbent) {
  std::vector<int> order = exchanges_.NearestFirst();
  incumbent.Offer(order);
  exchanges_.StartFrom(std::move(order));
  // Every node but the end is left by some edge.
  const Heading heading(path_, precedence_, sets::Direction::kForward);
  double bound = 0;
  for (int from = 0; from < path_.size(); ++from) {
    double least = from == path_.end() ? 0 : kNever;
    for (int to = 0; to < path_.size(); ++to)
      least = std::min(least, heading.Length(from, to));
    bound += least;
  }
  incumbent.Prove(bound);
}

void TourGuide::AddTwins() {
  std::vector<sets::Arc> arcs = OrderTwins(path_, precedence_, allowance_);
  if (arcs.empty()) return;
  std::ranges::copy(precedence_.DirectArcs(), std::back_inserter(arcs));
  if (allowance_.Charge(
          charge_, sets::Precedence::BytesFor(path_.size(), arcs.size()))) {
    with_twins_.emplace(path_.size(), arcs);
  }
}

void TourGuide::ImproveBound(int64_t effort, sets::Incumbent& incumbent) {
  if (!std::exchange(sought_twins_, true)) AddTwins();
  turn_ = takes_turns_ ? 1 - turn_ : 0;
  std::unique_ptr<TreeBound>& bound = bounds_[turn_];
  if (bound == nullptr &&
      allowance_.Charge(charge_, TreeBound::BytesFor(path_.size()))) {
    bound = std::make_unique<TreeBound>(
        path_, with_twins_.has_value() ? *with_twins_ : precedence_,
        static_cast<sets::Direction>(turn_), allowance_);
  }
  if (bound != nullptr && !bound->Improve(4 * effort, incumbent)) bound.reset();
}

}  // namespace punctual::tour
