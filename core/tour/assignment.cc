#include "core/tour/assignment.h"

#include <algorithm>
#include <numeric>

namespace punctual::tour {
namespace {

class Assigner {
 public:
  enum class End : uint8_t { kDone, kImpossible, kStopped };

  explicit Assigner(const Heading& heading)
      : heading_(heading),
        penalties_(heading.size()),
        owners_(heading.size(), sets::kNoElement),
        distances_(heading.size()),
        through_(heading.size()),
        open_(heading.size()) {}

  // Finds `node` a successor, and others new ones as needed (Dijkstra).
  End Place(int node, WorkLimit& work_limit) {
    std::ranges::fill(distances_, kInfinity);
    std::iota(open_.begin(), open_.end(), 0);
    size_t open = open_.size();
    int taken = sets::kNoElement;  // The successor whose owner looks next.
    for (int from = node; from != sets::kNoElement; from = owners_[taken]) {
      if (!work_limit.Spend(3 * static_cast<int64_t>(open)))
        return End::kStopped;
      std::swap(open_[Relax(from, taken, open)], open_[open - 1]);
      taken = open_[--open];
      if (distances_[taken] == kInfinity) return End::kImpossible;
    }
    for (size_t i = open; i < open_.size(); ++i) {
      penalties_[open_[i]] += distances_[taken] - distances_[open_[i]];
    }
    for (; taken != sets::kNoElement; taken = through_[taken]) {
      owners_[taken] =
          through_[taken] == sets::kNoElement ? node : owners_[through_[taken]];
    }
    return End::kDone;
  }

  Assignment Result() && {
    double length = 0;
    for (int to = 0; to < heading_.size(); ++to) {
      if (owners_[to] != sets::kNoElement)
        length += heading_.Length(owners_[to], to);
    }
    return {length, std::move(penalties_)};
  }

 private:
  // Returns the place of the nearest open successor, a free one if it ties.
  size_t Relax(int from, int given_up, size_t open) {
    const double base = given_up == sets::kNoElement
                            ? 0
                            : distances_[given_up] -
                                  heading_.Length(from, given_up) -
                                  penalties_[given_up];
    size_t nearest = 0;
    for (size_t i = 0; i < open; ++i) {
      const int to = open_[i];
      const double distance = base + heading_.Length(from, to) + penalties_[to];
      if (distance < distances_[to])
        distances_[to] = distance, through_[to] = given_up;
      const double least = distances_[open_[nearest]];
      if (distances_[to] < least ||
          (distances_[to] == least && owners_[to] == sets::kNoElement)) {
        nearest = i;
      }
    }
    return nearest;
  }

  const Heading& heading_;
  std::vector<double> penalties_;
  std::vector<int> owners_;
  std::vector<double> distances_;
  std::vector<int> through_;
  std::vector<int> open_;  // The successors not yet reached, and then the rest.
};

}  // namespace

std::optional<Assignment> Assign(const Heading& heading,
                                 WorkLimit& work_limit) {
  Assigner assigner(heading);
  for (int node = 0; node < heading.size(); ++node) {
    if (node == heading.goal()) continue;
    const Assigner::End end = assigner.Place(node, work_limit);
    if (end == Assigner::End::kStopped) return std::nullopt;
    if (end == Assigner::End::kImpossible) return Assignment{kInfinity, {}};
  }
  return std::move(assigner).Result();
}

}  // namespace punctual::tour
