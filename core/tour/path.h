// The tour problem as a shortest Hamiltonian path, the form that the solvers
// use.

#pragma once

#include <vector>

#include "core/feasible_sets/precedence.h"
#include "core/feasible_sets/recurrence.h"
#include "core/tour/tour.h"

namespace punctual::tour {

// A tour of two or more nodes as a path from `start` to `end`, and its
// recurrence. A closed tour ends at a further node, a copy of its start.
class Path final : public sets::Recurrence {
 public:
  explicit Path(const Problem& problem);

  static int SizeFor(const Problem& problem);

  sets::Label Prepend(const sets::State& state, sets::SetView /*set*/,
                      int node) const override {
    return {state.element == sets::kNoElement
                ? 0
                : state.value + Length(node, state.element)};
  }
  CostUnit unit() const override { return unit_; }
  bool tracks_last() const override { return true; }

  // Returns infinity where there is no edge.
  double Length(int from, int to) const {
    return lengths_[static_cast<size_t>(from) * size_ + to];
  }

  int size() const { return size_; }
  int start() const { return start_; }
  int end() const { return end_; }
  bool is_symmetric() const { return is_symmetric_; }
  // Whether no edge is missing.
  bool is_complete() const { return is_complete_; }
  // The length of the longest edge.
  double longest() const { return longest_; }

  // The problem's precedences, plus those that put the start first and the end
  // last.
  std::vector<sets::Arc> AllPrecedences(const Problem& problem) const;

 private:
  int size_;
  int start_;
  int end_;
  std::vector<double> lengths_;
  CostUnit unit_;
  bool is_symmetric_ = true;
  bool is_complete_ = true;
  double longest_ = 0;
};

// The graph as a search from one end of the path sees it. Going backward, the
// edges are reversed. Edges that contradict a precedence, or skip a node that
// must come between their ends, are left out.
class DirectedView {
 public:
  DirectedView(const Path& path, const sets::Precedence& precedence,
               sets::Direction direction);

  // Returns infinity for an edge that is missing or left out.
  double Length(int from, int to) const {
    if (!sets::Contains(usable_[from], to)) return kInfinity;
    return direction_ == sets::Direction::kForward ? path_.Length(from, to)
                                                   : path_.Length(to, from);
  }

  int size() const { return path_.size(); }
  int origin() const { return prerequisites_.order().front(); }
  int goal() const { return prerequisites_.order().back(); }
  sets::Direction direction() const { return direction_; }
  const sets::Prerequisites& prerequisites() const { return prerequisites_; }

 private:
  const Path& path_;
  sets::Direction direction_;
  const sets::Prerequisites& prerequisites_;
  sets::Relation usable_;
};

}  // namespace punctual::tour
