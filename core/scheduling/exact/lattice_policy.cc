#include "core/scheduling/exact/lattice_policy.h"

#include <algorithm>

#include "core/scheduling/work_costs.h"

namespace punctual::scheduling {

bool LatticePolicy::Extend(Node& node, Steps time, int job) {
  if (node.run_count > 0 && runs_[runs_.size() - 1].job == job) {
    runs_[runs_.size() - 1].last = time;
    return true;
  }
  ++node.run_count;
  return runs_.Append({time, time, job}, work_limit_);
}

bool LatticePolicy::Keep(int depth, Node& node, std::span<const int16_t> jobs) {
  node.first_run = runs_.size();
  if (!work_limit_.Spend(kEffortPerWindowKept +
                         kEffortPerStepKept * node.width()))
    return false;
  for (int back = node.width(); back-- > 0;) {
    if (!Extend(node, node.window_end - 1 - back, jobs[back])) return false;
  }
  return !lattice_.MeetsHorizon(depth, node) ||
         Extend(node, node.horizon, node.late_job);
}

// Returns the node's runs, clipped to the steps that the table's scope covers.
std::vector<Run> LatticePolicy::RunsOf(const Node& node) const {
  const bool is_whole = model_.problem().policy == Scope::kAll;
  std::vector<Run> runs;
  for (Run run : runs_.span().subspan(node.first_run, node.run_count)) {
    if (!is_whole) {
      run.first = std::max(run.first, node.reached_from);
      run.last = std::min(run.last, node.reached_to);
    }
    if (run.first <= run.last) runs.push_back(run);
  }
  return runs;
}

void LatticePolicy::MarkReachable(const Run& run, Node& next) const {
  const DiscreteDuration& distribution = model_.remaining(run.job);
  next.reached_from = std::min(
      {next.reached_from, run.first + distribution.min(), next.horizon});
  next.reached_to = std::max(
      next.reached_to, std::min(run.last + distribution.max(), next.horizon));
}

// Writes the rows of one layer, and marks the steps that they reach in the
// layer below.
bool LatticePolicy::WriteLayer(int depth, StoredTable<Run>& table) {
  using Link = TimedLattice::Link;
  const auto links = lattice_.LinksBy(&Link::to, depth);
  if (!links.has_value()) return false;
  std::span<const Link> own = links->span();
  for (uint32_t index = 0; index < lattice_.layer(depth).size(); ++index) {
    std::vector<Run> runs = RunsOf(lattice_.layer(depth)[index]);
    if (!work_limit_.Spend(kEffortPerNodeWritten +
                           kEffortPerRunWritten * std::ssize(runs)))
      return false;
    for (; !own.empty() && own[0].to == index; own = own.subspan(1)) {
      for (const Run& run : runs) {
        if (run.job == own[0].element) {
          MarkReachable(run, lattice_.layer(depth - 1)[own[0].from]);
        }
      }
    }
    if (runs.empty()) continue;
    const State state = lattice_.StateOf(depth, index, runs[0].first);
    if (!state.running.empty()) continue;
    for (Run& run : runs) run.job = model_.ProblemIndex(run.job);
    if (!table.AddRow(state, work_limit_) || !table.Append(runs, work_limit_)) {
      return false;
    }
  }
  return true;
}

bool LatticePolicy::Write(StoredTable<Run>& table) {
  Node& root = lattice_.layer(model_.size())[0];
  root.reached_from = root.reached_to = root.window_begin;
  for (int depth = model_.size(); depth > 0; --depth) {
    if (!WriteLayer(depth, table)) return false;
  }
  return true;
}

}  // namespace punctual::scheduling
