#include "core/tour/tree_bound.h"

#include <algorithm>
#include <cfloat>
#include <cmath>

#include "core/base/cap.h"
#include "core/feasible_sets/beam.h"
#include "core/tour/assignment.h"

namespace punctual::tour {
namespace {

// Subgradient steps between two removals of edges.
PUNCTUAL_DEFINE_CAP(kMaxTreesWithoutRemoval, "tour.trees_without_removal", 7,
                    0);
// The effort per pair of nodes above which a converged ascent is resumed.
PUNCTUAL_DEFINE_CAP(kEffortBeforeResuming, "tour.effort_before_resuming", 5000,
                    1);
// The moves per edge after which an insertion sort gives way to std::sort.
PUNCTUAL_DEFINE_CAP(kMaxInsertionMoves, "tour.insertion_moves", 8, 0);

// By insertion, since small changes of the penalties leave a list nearly
// sorted. Returns the work.
int64_t Resort(std::vector<Exit>& list) {
  const auto scan = 8 * std::ssize(list);
  const auto most = kMaxInsertionMoves.value() * std::ssize(list);
  int64_t moves = 0;
  for (size_t next = 1; next < list.size(); ++next) {
    if (moves > most) {
      kMaxInsertionMoves.MarkReached();
      std::ranges::sort(list, {}, &Exit::cost);
      return 10 * scan;
    }
    const Exit exit = list[next];
    size_t at = next;
    for (; at > 0 && list[at - 1].cost > exit.cost; --at, ++moves)
      list[at] = list[at - 1];
    list[at] = exit;
  }
  return scan + 2 * moves;
}

}  // namespace

TreeBound::TreeBound(const Path& path, const sets::Precedence& precedence,
                     sets::Direction direction, WorkLimit& work_limit)
    : path_(path),
      heading_(path, precedence, direction),
      work_limit_(work_limit),
      penalties_(path.size()),
      exits_(path.size()),
      tree_(path.size()) {}

bool TreeBound::SetUp(sets::Incumbent& incumbent) {
  const int size = path_.size();
  for (int from = 0; from < size; ++from) {
    if (!work_limit_.Spend(5 * size)) return false;
    exits_[from].reserve(size);
    for (int to = 0; to < size; ++to) {
      if (heading_.Length(from, to) < kInfinity)
        exits_[from].push_back({0, to});
    }
  }
  if (!path_.is_symmetric() || !path_.is_complete()) {
    const std::optional<Assignment> assignment = Assign(heading_, work_limit_);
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
  if (kEffortBeforeResuming.IsExceededBy(effort / path_.size() / path_.size()))
    subgradient_->Resume(incumbent.value());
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
    if (is_last) return RemoveExits(cutoff_ - *bound);
    if (kMaxTreesWithoutRemoval.IsExceededBy(++trees)) {
      trees = 0;
      if (!RemoveExits(cutoff_ - *bound)) return false;
    }
    violations.assign(path_.size(), -1);
    violations[heading_.origin()] = 0;
    tree_.CountEntries(violations);
    // A poor plan would make the steps too long.
    const double best = std::max(subgradient_->best_bound(), *bound);
    const double near =
        best + 0.25 * std::abs(best) + path_.longest() / (1e3 * path_.size());
    subgradient_->Step(*bound, violations, std::min(incumbent.value(), near));
  }
}

std::optional<double> TreeBound::BoundWith(
    const std::vector<double>& penalties) {
  penalties_ = penalties;
  penalties_[heading_.origin()] = 0;
  double magnitude = 0;
  for (const double penalty : penalties_) magnitude += std::abs(penalty);
  round_off_ = (path_.size() + 4) * DBL_EPSILON * magnitude;
  for (int from = 0; from < path_.size(); ++from) {
    for (Exit& exit : exits_[from])
      exit.cost = heading_.Length(from, exit.to) + penalties_[exit.to];
    if (!work_limit_.Spend(Resort(exits_[from]))) return std::nullopt;
  }
  double bound = RestOf(sets::Set(sets::WordsFor(path_.size())));
  // No path is so long. Where there is none, the penalties would grow without
  // end.
  if (bound >
      path_.longest() * path_.size() + 1e-9 * std::ranges::max(penalties_))
    bound = kInfinity;
  return work_limit_.Spend(tree_.work()) ? std::optional(bound) : std::nullopt;
}

bool TreeBound::RemoveExits(double slack) {
  std::vector<double> savings(path_.size());
  for (int from = 0; from < path_.size(); ++from) {
    if (!work_limit_.Spend(8 * path_.size())) return false;
    tree_.FindSavings(from, savings);
    std::erase_if(exits_[from], [&](const Exit& exit) {
      return exit.cost - savings[exit.to] >= slack;
    });
  }
  return true;
}

// As if every node that is left were entered, the next one too.
double TreeBound::RestOf(sets::SetView visited) {
  double rest = tree_.Cost(exits_, visited, heading_.goal());
  for (int node = 0; node < path_.size(); ++node) {
    if (!sets::Contains(visited, node)) rest -= penalties_[node];
  }
  return rest - round_off_;
}

sets::PassOptions TreeBound::Begin(double /*cutoff*/) {
  last_set_.clear();
  return {heading_.direction(), {}, true, path_.size()};
}

void TreeBound::Expand(const sets::State& state, sets::SetView set,
                       sets::Beam& beam) {
  if (state.element == sets::kNoElement)
    return beam.Offer(heading_.origin(), {}, -kInfinity, 0);
  if (!beam.Spend(20 + 3 * std::ssize(exits_[state.element]))) return;
  for (const auto& [cost, to] : exits_[state.element]) {
    if (sets::Contains(set, to) || !heading_.needs().AreMet(set, to)) continue;
    if (!std::ranges::equal(set, last_set_)) {
      last_set_.assign(set.begin(), set.end());
      last_rest_ = RestOf(set);
      if (!beam.Spend(tree_.work())) return;
    }
    const double bound = state.value + cost + last_rest_;
    if (bound >= beam.cutoff()) return;
    beam.Offer(to, {state.value + heading_.Length(state.element, to)}, bound,
               bound);
  }
}

}  // namespace punctual::tour
