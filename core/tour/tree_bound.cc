#include "core/tour/tree_bound.h"

#include <algorithm>
#include <cfloat>
#include <cmath>

#include "core/base/cap.h"
#include "core/feasible_sets/beam.h"
#include "core/tour/assignment.h"
#include "core/tour/work_costs.h"

namespace punctual::tour {
namespace {

// The subgradient iterations between two rounds of edge elimination.
PUNCTUAL_DEFINE_CAP(kMaxTreesWithoutElimination,
                    "tour.trees_without_elimination", 7, 0);
// The effort per pair of nodes above which a converged subgradient method is
// restarted.
PUNCTUAL_DEFINE_CAP(kEffortBeforeRestart, "tour.effort_before_restart", 5000,
                    1);
// The moves per edge after which an insertion sort gives way to std::sort.
PUNCTUAL_DEFINE_CAP(kMaxInsertionMoves, "tour.insertion_moves", 8, 0);

// Uses insertion sort, since small changes of the penalties leave a list nearly
// sorted. Returns the work done.
int64_t Resort(std::vector<OutEdge>& list) {
  const auto most = kMaxInsertionMoves.value() * std::ssize(list);
  int64_t moves = 0;
  for (size_t next = 1; next < list.size(); ++next) {
    if (moves > most) {
      kMaxInsertionMoves.MarkReached();
      std::ranges::sort(list, {}, &OutEdge::cost);
      return kEffortPerEdgeSorted * std::ssize(list);
    }
    const OutEdge edge = list[next];
    size_t at = next;
    for (; at > 0 && list[at - 1].cost > edge.cost; --at, ++moves)
      list[at] = list[at - 1];
    list[at] = edge;
  }
  return kEffortPerEdgeResorted * std::ssize(list) +
         kEffortPerInsertionMove * moves;
}

}  // namespace

TreeBound::TreeBound(const Path& path, const sets::Precedence& precedence,
                     sets::Direction direction, WorkLimit& work_limit)
    : path_(path),
      view_(path, precedence, direction),
      work_limit_(work_limit),
      penalties_(path.size()),
      out_edges_(path.size()),
      tree_(path.size()) {}

bool TreeBound::SetUp(sets::Incumbent& incumbent) {
  const int size = path_.size();
  for (int from = 0; from < size; ++from) {
    if (!work_limit_.Spend(kEffortPerEdgeListed * size)) return false;
    out_edges_[from].reserve(size);
    for (int to = 0; to < size; ++to) {
      if (view_.Length(from, to) < kInfinity)
        out_edges_[from].push_back({0, to});
    }
  }
  if (!path_.is_symmetric() || !path_.is_complete()) {
    const std::optional<Assignment> assignment = Assign(view_, work_limit_);
    if (!assignment.has_value()) return false;
    incumbent.RaiseBound(assignment->length);
    if (!path_.is_symmetric() && !incumbent.is_settled())
      penalties_ = assignment->penalties;
  }
  subgradient_.emplace(penalties_, 5 + std::min(size / 10, 15));
  return true;
}

bool TreeBound::Improve(int64_t effort, sets::Incumbent& incumbent) {
  if (!subgradient_.has_value() && !SetUp(incumbent)) return false;
  if (kEffortBeforeRestart.IsExceededBy(effort / path_.size() / path_.size()))
    subgradient_->Restart(incumbent.value());
  if (incumbent.is_settled() ||
      (subgradient_->has_converged() && incumbent.cutoff() == cutoff_)) {
    return true;
  }
  const int64_t end = work_limit_.spent() + effort;
  std::vector<double> violations;
  for (int trees = 0;;) {
    const bool is_last =
        subgradient_->has_converged() || work_limit_.spent() >= end;
    const std::optional<double> bound =
        BoundWith(is_last ? subgradient_->best() : subgradient_->multipliers());
    if (!bound.has_value()) return false;
    incumbent.RaiseBoundBelowCutoff(*bound);
    if (incumbent.is_settled()) return true;
    cutoff_ = incumbent.cutoff();
    if (is_last) return EliminateEdges(cutoff_ - *bound);
    if (kMaxTreesWithoutElimination.IsExceededBy(++trees)) {
      trees = 0;
      if (!EliminateEdges(cutoff_ - *bound)) return false;
    }
    violations.assign(path_.size(), -1);
    violations[view_.origin()] = 0;
    tree_.AddInDegrees(violations);
    // The target stays near the bound, since the cost of a poor plan would make
    // the steps too long.
    const double best = std::max(subgradient_->best_bound(), *bound);
    const double near =
        best + 0.25 * std::abs(best) + path_.longest() / (1e3 * path_.size());
    subgradient_->Step(*bound, violations, std::min(incumbent.value(), near));
  }
}

std::optional<double> TreeBound::BoundWith(
    const std::vector<double>& penalties) {
  penalties_ = penalties;
  penalties_[view_.origin()] = 0;
  double magnitude = 0;
  for (const double penalty : penalties_) magnitude += std::abs(penalty);
  round_off_ = (path_.size() + 4) * DBL_EPSILON * magnitude;
  for (int from = 0; from < path_.size(); ++from) {
    for (OutEdge& edge : out_edges_[from])
      edge.cost = view_.Length(from, edge.to) + penalties_[edge.to];
    if (!work_limit_.Spend(Resort(out_edges_[from]))) return std::nullopt;
  }
  double bound = RemainingBound(sets::Set(sets::WordsFor(path_.size())));
  // A bound above the length of any path proves that there is none. Without
  // this test the penalties would grow without end.
  if (bound >
      path_.longest() * path_.size() + 1e-9 * std::ranges::max(penalties_))
    bound = kInfinity;
  return work_limit_.Spend(tree_.work()) ? std::optional(bound) : std::nullopt;
}

bool TreeBound::EliminateEdges(double slack) {
  std::vector<double> dual_sums(path_.size());
  for (int from = 0; from < path_.size(); ++from) {
    if (!work_limit_.Spend(kEffortPerEliminationTest * path_.size()))
      return false;
    tree_.SumDuals(from, dual_sums);
    std::erase_if(out_edges_[from], [&](const OutEdge& edge) {
      return edge.cost - dual_sums[edge.to] >= slack;
    });
  }
  return true;
}

// Returns the arborescence on the unvisited nodes, less all their penalties.
// That includes the penalty of the next node, which the cost of the edge to it
// adds back.
double TreeBound::RemainingBound(sets::SetView visited) {
  double rest = tree_.Cost(out_edges_, visited, view_.goal());
  for (int node = 0; node < path_.size(); ++node) {
    if (!sets::Contains(visited, node)) rest -= penalties_[node];
  }
  return rest - round_off_;
}

sets::PassOptions TreeBound::Begin(double /*cutoff*/) {
  last_set_.clear();
  return {view_.direction(), {}, true, path_.size()};
}

void TreeBound::Expand(const sets::State& state, sets::SetView set,
                       sets::Beam& beam) {
  if (state.element == sets::kNoElement)
    return beam.Offer(view_.origin(), {}, -kInfinity, 0);
  if (!beam.Spend(kEffortPerStateExpanded +
                  kEffortPerEdgeFollowed *
                      std::ssize(out_edges_[state.element])))
    return;
  for (const auto& [cost, to] : out_edges_[state.element]) {
    if (sets::Contains(set, to) || !view_.prerequisites().AreMet(set, to))
      continue;
    if (!std::ranges::equal(set, last_set_)) {
      last_set_.assign(set.begin(), set.end());
      last_remaining_bound_ = RemainingBound(set);
      if (!beam.Spend(tree_.work())) return;
    }
    const double bound = state.value + cost + last_remaining_bound_;
    if (bound >= beam.cutoff()) return;
    beam.Offer(to, {state.value + view_.Length(state.element, to)}, bound,
               bound);
  }
}

}  // namespace punctual::tour
