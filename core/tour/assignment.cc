#include "core/tour/assignment.h"

#include <algorithm>
#include <numeric>

#include "core/tour/work_costs.h"

namespace punctual::tour {
namespace {

class Assigner {
 public:
  enum class Status : uint8_t { kDone, kImpossible, kStopped };

  explicit Assigner(const DirectedView& view)
      : view_(view),
        penalties_(view.size()),
        assigned_from_(view.size(), sets::kNoElement),
        distances_(view.size()),
        through_(view.size()),
        open_(view.size()) {}

  // Assigns `node` a successor along a shortest augmenting path (Dijkstra).
  Status Augment(int node, WorkLimit& work_limit) {
    std::ranges::fill(distances_, kInfinity);
    std::iota(open_.begin(), open_.end(), 0);
    size_t open = open_.size();
    // The successor whose assigned node is scanned next.
    int taken = sets::kNoElement;
    for (int from = node; from != sets::kNoElement;
         from = assigned_from_[taken]) {
      if (!work_limit.Spend(kEffortPerNodeRelaxed * static_cast<int64_t>(open)))
        return Status::kStopped;
      std::swap(open_[Relax(from, taken, open)], open_[open - 1]);
      taken = open_[--open];
      if (distances_[taken] == kInfinity) return Status::kImpossible;
    }
    for (size_t i = open; i < open_.size(); ++i) {
      penalties_[open_[i]] += distances_[taken] - distances_[open_[i]];
    }
    for (; taken != sets::kNoElement; taken = through_[taken]) {
      assigned_from_[taken] = through_[taken] == sets::kNoElement
                                  ? node
                                  : assigned_from_[through_[taken]];
    }
    return Status::kDone;
  }

  Assignment Result() && {
    double length = 0;
    for (int to = 0; to < view_.size(); ++to) {
      if (assigned_from_[to] != sets::kNoElement)
        length += view_.Length(assigned_from_[to], to);
    }
    return {length, std::move(penalties_)};
  }

 private:
  // Returns the position in `open_` of the nearest unreached successor,
  // preferring an unassigned one in a tie.
  size_t Relax(int from, int given_up, size_t open) {
    const double base = given_up == sets::kNoElement
                            ? 0
                            : distances_[given_up] -
                                  view_.Length(from, given_up) -
                                  penalties_[given_up];
    size_t nearest = 0;
    for (size_t i = 0; i < open; ++i) {
      const int to = open_[i];
      const double distance = base + view_.Length(from, to) + penalties_[to];
      if (distance < distances_[to])
        distances_[to] = distance, through_[to] = given_up;
      const double least = distances_[open_[nearest]];
      if (distances_[to] < least ||
          (distances_[to] == least && assigned_from_[to] == sets::kNoElement)) {
        nearest = i;
      }
    }
    return nearest;
  }

  const DirectedView& view_;
  std::vector<double> penalties_;
  std::vector<int> assigned_from_;
  std::vector<double> distances_;
  std::vector<int> through_;
  std::vector<int> open_;  // The successors not yet reached, and then the rest.
};

}  // namespace

std::optional<Assignment> Assign(const DirectedView& view,
                                 WorkLimit& work_limit) {
  Assigner assigner(view);
  for (int node = 0; node < view.size(); ++node) {
    if (node == view.goal()) continue;
    const Assigner::Status status = assigner.Augment(node, work_limit);
    if (status == Assigner::Status::kStopped) return std::nullopt;
    if (status == Assigner::Status::kImpossible)
      return Assignment{kInfinity, {}};
  }
  return std::move(assigner).Result();
}

}  // namespace punctual::tour
