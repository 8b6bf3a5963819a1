#pragma once

#include <array>
#include <vector>

#include "core/feasible_sets/local_search.h"
#include "core/tour/path.h"

namespace punctual::tour {

// Local search for a shortest tour, with segment swaps (the 3-opt move that
// reverses nothing) and, for symmetric lengths, 2-opt. It uses candidate lists
// of near neighbours and don't-look bits. A missing edge counts as longer than
// any tour, so the search can also find a first feasible tour.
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
  // leaving position `cut`, and return whether they found one. With a
  // `direction` of -1 in place of 1, TryTwoOpt replaces the edge that enters
  // the position.
  bool TrySegmentSwap(std::vector<int>& order, int cut);
  bool TryTwoOpt(std::vector<int>& order, int cut, int direction);
  // Swaps the segments (cuts[0], cuts[1]] and (cuts[1], cuts[2]], unless that
  // breaks a precedence. The cuts must ascend.
  bool SwapSegments(std::vector<int>& order, const std::array<int, 3>& cuts);

  // Whether a node at a position in (right_cut, right_last] has a direct
  // predecessor at a position in (left_cut, left_last], so that the right range
  // cannot move in front of the left. To test a reversal, pass one range twice.
  bool BreaksPrecedence(const std::vector<int>& order, int left_cut,
                        int left_last, int right_cut, int right_last);
  void UpdateAfterMove(const std::vector<int>& order,
                       std::span<const int> cuts);
  // Clears the node's don't-look bit, so that Descend tries moves from it.
  void Activate(int node);

  const Path& path_;
  const double missing_length_;               // The length of a missing edge.
  std::vector<std::vector<int>> candidates_;  // By node, made on first use.
  std::vector<int> positions_;  // Each node's position in the order.
  // The nodes whose don't-look bit is clear, as a stack and as a flag for each.
  std::vector<int> active_;
  std::vector<bool> is_active_;
  // The effort that has yet to be passed to WorkLimit::Spend.
  int64_t pending_effort_ = 0;
};

}  // namespace punctual::tour
