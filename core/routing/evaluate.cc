#include "core/routing/evaluate.h"

#include <tuple>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "core/base/status_macros.h"
#include "core/distribution/transform.h"
#include "core/routing/following/moves.h"
#include "core/routing/network/network.h"
#include "core/routing/work_costs.h"

namespace punctual::routing {
namespace {

using evaluation::Process;

// Adds a plan's states to a process, with a copy of them for each scenario. A
// *place* is a node under a policy, and a number of edges done along a path.
// Functions that return a bool return false if the solve is interrupted.
class PlanTranslator {
 public:
  PlanTranslator(const Network& network, const Plan& plan, Process& process,
                 SolveContext& context)
      : network_(network),
        problem_(*network.problem),
        policy_(std::get_if<Policy>(&plan)),
        path_(std::get_if<Path>(&plan)),
        process_(process),
        context_(context),
        meter_(context) {}

  bool Run() {
    const int start = policy_ != nullptr ? problem_.origins[0] : 0;
    if (problem_.scenarios.empty()) StateOf(kAny, start);
    for (int index = 0; const Scenario& scenario : problem_.scenarios) {
      StateOf(index++, start);
      process_.start_weights.push_back(scenario.probability);
    }
    for (int state = 0; state < std::ssize(places_); ++state) {
      if (!AddState(state)) return false;
    }
    return true;
  }

 private:
  int StateOf(int scenario, int place) {
    const auto [found, is_new] = states_.try_emplace(
        {scenario, place}, static_cast<int>(places_.size()));
    if (is_new) places_.emplace_back(scenario, place);
    return found->second;
  }

  bool AddState(int state) {
    const int place = places_[state].second;
    const bool arrived = policy_ != nullptr ? place == problem_.destination
                                            : place == std::ssize(*path_);
    Process::State added = {.on_stop = {arrived ? 1.0 : 0.0},
                            .is_goal = arrived};
    if (problem_.penalties.has_value()) {
      added.on_stop = arrived ? problem_.penalties->arrival
                              : TimeFunction{problem_.penalties->late};
    }
    if (process_.AddState(std::move(added), context_) == Process::kNone) {
      return false;
    }
    if (arrived) return process_.AddRun(state, 0, {}, false, context_);

    const NodePolicy on_path = {path_ != nullptr ? (*path_)[place] : kNoEdge,
                                {}};
    const NodePolicy& here = policy_ != nullptr ? (*policy_)[place] : on_path;
    const bool has_route =
        path_ != nullptr || network_.let_edge[place] != kNoEdge;
    process_.states[state].late_move = MoveOf(state, here.late_edge, 0);
    for (Steps left = 0; left <= network_.deadline;) {
      const Move move = MoveAt(here, network_.timeline, left);
      const int index = MoveOf(state, move.edge, move.slot);
      if (!process_.AddRun(
              state, left, {&index, index == Process::kNone ? 0U : 1U},
              (move.is_gap || move.edge == kNoEdge) && has_route, context_) ||
          !meter_.Spend(kNanosPerRunTranslated)) {
        return false;
      }
      left = move.end;
    }
    return true;
  }

  // Returns kNone for no edge, or if the solve is interrupted.
  int MoveOf(int state, int edge, int slot) {
    if (edge == kNoEdge) return Process::kNone;
    const auto [scenario, place] = places_[state];
    const bool waits = edge == kWait;
    const auto [found, is_new] = actions_.try_emplace(
        std::tuple(waits ? kAny : scenario, edge, waits ? 0 : slot),
        static_cast<int>(process_.actions.size()));
    if (is_new && !AddAction(scenario, edge, slot)) return Process::kNone;
    if (waits) return process_.MoveFor(found->second, state, context_);
    const int next =
        policy_ != nullptr ? problem_.edges[edge].target : place + 1;
    return process_.MoveFor(found->second, StateOf(scenario, next), context_);
  }

  bool AddAction(int scenario, int edge, int slot) {
    Process::Action& action = process_.actions.emplace_back();
    if (edge == kWait) {
      action.duration = process_.Keep({Dense{1, {1}}}, context_);
      return action.duration != nullptr;
    }
    const auto [duration, factor] =
        DurationIn(problem_, problem_.edges[edge],
                   network_.timeline.periods[slot], scenario);
    action.duration = duration;
    if (problem_.penalties.has_value()) {
      action.on_start = &problem_.edges[edge].cost;
    }
    if (factor == 1) return true;
    Distribution* scaled = process_.Keep(*duration, context_);
    if (scaled == nullptr) return false;
    Scale(*scaled, factor, problem_.grid.step);
    action.duration = scaled;
    return meter_.Spend(static_cast<int64_t>(BytesOfCopy(*scaled)));
  }

  const Network& network_;
  const Problem& problem_;
  const Policy* const policy_;  // Either this or `path_` is null.
  const Path* const path_;
  Process& process_;
  SolveContext& context_;
  WorkMeter meter_;
  std::vector<std::pair<int, int>> places_;  // By state, with the scenario.
  absl::flat_hash_map<std::pair<int, int>, int> states_;
  // By scenario, edge and slot.
  absl::flat_hash_map<std::tuple<int, int, int>, int> actions_;
};

}  // namespace

absl::StatusOr<Process> ProcessOf(const Problem& problem, const Plan& plan,
                                  SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const Network network,
                            BuildNetwork(problem, context));
  Process process(context);
  process.grid = problem.grid;
  process.horizon = network.deadline;
  process.continues_when_late = true;
  if (problem.penalties.has_value()) {
    process.on_running_out = problem.penalties->late;
  }
  if (!PlanTranslator(network, plan, process, context).Run()) {
    return context.interruption();
  }
  PUNCTUAL_RETURN_IF_ERROR(context.error());
  return process;
}

}  // namespace punctual::routing
