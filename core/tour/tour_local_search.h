#pragma once

#include <array>
#include <vector>

#include "core/feasible_sets/local_search.h"
#include "core/tour/path.h"

namespace punctual::tour {

// Local search with segment swaps (the 3-opt move that reverses nothing) and,
// for symmetric lengths, 2-opt. It uses candidate lists of near neighbours and
// don't-look bits. A missing edge counts as longer than any tour, so the search
// can also find a first feasible tour.
class TourLocalSearch final : public sets::LocalSearch {
 public:
  TourLocalSearch(const Path& path, const sets::Precedence& precedence,
                  WorkLimit& work_limit);

  // Builds a path by always going to the nearest node whose predecessors have
  // been visited.
  std::vector<int> NearestNeighbourPath() const;

 private:
  void Descend(std::vector<int>& order, std::span<const int> touched) override;
  double CostOf(std::span<const int> order) const override;

  double Length(int from, int to) const {
    return std::min(path_.Length(from, to), missing_length_);
  }
  std::span<const int> CandidatesOf(int node);

  // TrySegmentSwap and TryTwoOpt apply an improving move that replaces the edge
  // leaving position `cut`, and return whether they found one.
  bool TrySegmentSwap(std::vector<int>& order, int cut);
  bool TryTwoOpt(std::vector<int>& order, int cut, int step);
  // Swaps the segments (cuts[0], cuts[1]] and (cuts[1], cuts[2]], unless that
  // breaks a precedence. The cuts must ascend.
  bool SwapSegments(std::vector<int>& order, const std::array<int, 3>& cuts);

  // Whether a node at a position in (middle, last] has a direct predecessor at
  // a position in (first, end].
  bool BreaksPrecedence(const std::vector<int>& order, int first, int end,
                        int middle, int last);
  void UpdateAfterMove(const std::vector<int>& order,
                       std::span<const int> cuts);
  void Activate(int node);

  const Path& path_;
  const double missing_length_;
  std::vector<std::vector<int>> candidates_;
  std::vector<int> positions_;
  std::vector<int> active_;
  std::vector<bool> is_active_;
  int64_t work_ = 0;
};

}  // namespace punctual::tour
