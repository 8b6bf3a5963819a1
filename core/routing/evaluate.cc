#include "core/routing/evaluate.h"

#include "core/base/status_macros.h"
#include "core/routing/network/network.h"
#include "core/routing/work_costs.h"

namespace punctual::routing {
namespace {

using evaluation::Process;

Process::State StateAt(const Problem& problem, int node) {
  const bool arrived = node == problem.destination;
  if (!problem.penalties.has_value()) {
    return {.on_stop = {arrived ? 1.0 : 0.0}, .is_goal = arrived};
  }
  return {.on_stop = arrived ? problem.penalties->arrival
                             : TimeFunction{problem.penalties->late},
          .is_goal = arrived};
}

// Both overloads of Follow add a plan's states to `process`, and return false
// if the solve is interrupted.

bool Follow(const Network& network, const Path& path, Process& process,
            SolveContext& context) {
  const Problem& problem = *network.problem;
  for (int state = 0; const int edge : path) {
    const int move = process.MoveFor(edge, state + 1, context);
    if (process.AddState({.late_move = move}, context) == Process::kNone ||
        !process.AddRun(state++, 0, {&move, 1}, /*is_gap=*/false, context)) {
      return false;
    }
  }
  const int end =
      process.AddState(StateAt(problem, problem.destination), context);
  return end != Process::kNone &&
         process.AddRun(end, 0, {}, /*is_gap=*/false, context);
}

bool Follow(const Network& network, const Policy& policy, Process& process,
            SolveContext& context) {
  const Problem& problem = *network.problem;
  std::vector<int> nodes = {problem.origins[0]};  // By state.
  std::vector<int> states(problem.node_count, Process::kNone);
  states[nodes[0]] = 0;
  const auto move_for = [&](int edge) {
    if (edge == kNoEdge) return Process::kNone;
    const int target = problem.edges[edge].target;
    if (states[target] == Process::kNone) {
      states[target] = static_cast<int>(nodes.size());
      nodes.push_back(target);
    }
    return process.MoveFor(edge, states[target], context);
  };
  WorkMeter meter(context);
  for (int state = 0; state < std::ssize(nodes); ++state) {
    const int node = nodes[state];
    const NodePolicy here =
        node == problem.destination ? NodePolicy() : policy[node];
    const auto add_run = [&](Steps first, int edge) {
      const int move = move_for(edge == kNoEdge ? here.late_edge : edge);
      return process.AddRun(
                 state, first, {&move, move == Process::kNone ? 0U : 1U},
                 edge == kNoEdge && network.let_edge[node] != kNoEdge,
                 context) &&
             meter.Spend(kNanosPerRunTranslated);
    };
    if (process.AddState(StateAt(problem, node), context) == Process::kNone ||
        !add_run(0, here.late_edge)) {
      return false;
    }
    process.states[state].late_move = move_for(here.late_edge);
    for (const Run& run : here.runs) {
      if (!add_run(run.first, run.edge)) return false;
    }
  }
  return true;
}

}  // namespace

absl::StatusOr<Process> ProcessOf(const Problem& problem, const Plan& plan,
                                  SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const Network network,
                            BuildNetwork(problem, context));
  Process process(context);
  process.grid = problem.grid;
  process.horizon = network.deadline;
  process.continues_when_late = true;
  const bool priced = problem.penalties.has_value();
  if (priced) process.on_running_out = problem.penalties->late;
  for (const Edge& edge : problem.edges) {
    process.actions.push_back({&edge.duration, priced ? &edge.cost : nullptr});
  }
  if (!std::visit(
          [&](const auto& kind) {
            return Follow(network, kind, process, context);
          },
          plan)) {
    return context.interruption();
  }
  PUNCTUAL_RETURN_IF_ERROR(context.error());
  return process;
}

}  // namespace punctual::routing
