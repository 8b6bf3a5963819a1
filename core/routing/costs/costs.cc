#include "core/routing/costs/costs.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <span>
#include <utility>
#include <vector>

#include "core/base/time_on_grid.h"
#include "core/convolution/convolver.h"
#include "core/routing/costs/zero_time_policy_iteration.h"
#include "core/routing/sweep/block_argmax.h"
#include "core/routing/sweep/estimate.h"
#include "core/routing/sweep/quantile_bound.h"
#include "core/routing/sweep/statistics.h"
#include "core/routing/sweep/sweep.h"
#include "core/routing/sweep/waiting.h"
#include "core/routing/work_costs.h"

namespace punctual::routing {
namespace {

using convolution::Signal;

// Savings are divided by this, so that kChanceTolerance suits them. It uses the
// median edge cost, since a prohibitive cost on one edge must not set the
// scale.
double ScaleOf(const Problem& problem) {
  std::vector<double> costs = {0};
  for (const Edge& edge : problem.edges) costs.push_back(edge.cost.Max());
  const auto middle = costs.begin() + std::ssize(costs) / 2;
  std::ranges::nth_element(costs, middle);
  const double scale = std::max(
      {problem.penalties->late, problem.penalties->arrival.Max(), *middle});
  return scale > 1e-100 ? scale : 1;
}

// The savings of all nodes while they are being computed, by steps left. Every
// function that returns a bool returns false if the solve is interrupted.
class Savings {
 public:
  Savings(const Network& network, const Windows& windows, Solution& solution,
          SolveContext& context)
      : network_(network),
        problem_(*network.problem),
        windows_(windows),
        solution_(solution),
        context_(context),
        scale_(ScaleOf(problem_)),
        engine_(StrategyOf(problem_.method), context),
        detour_arena_(context),
        nodes_(windows.nodes.size()),
        policy_(solution.policy) {}

  bool Start(const Durations& durations) {
    for (size_t node = 0; node < nodes_.size(); ++node) {
      const Steps length = windows_.nodes[node].length;
      if (length == 0) continue;
      const auto savings = Signal::Create(length, solution_.arena, context_);
      const auto detours = Signal::Create(length, detour_arena_, context_);
      if (!savings.has_value() || !detours.has_value()) return false;
      nodes_[node] = {*savings, *detours};
      all_states_ += length;
    }
    arcs_.reserve(windows_.arcs.size());
    for (const Arc& arc : windows_.arcs) {
      const convolution::Filter& filter = durations[arcs_.size()];
      arcs_.push_back({convolution::Convolver(filter, nodes_[arc.head].savings),
                       QuantileBound(filter)});
      if (!engine_.Spend(kNanosPerArcPrepared + filter.size())) return false;
    }
    return true;
  }

  bool Advance(int node, Steps from, Steps to) {
    for (; from < to; from += argmax_.steps) {
      const ActiveArcs active =
          windows_.ActiveAt(network_.timeline, node, from);
      const int steps =
          std::min(std::min(to, active.until) - from, BlockArgmax::kMaxSteps);
      argmax_.Reset(steps, -HUGE_VAL);
      for (int arc = active.begin; arc < active.end; ++arc) {
        if (!Score(arc, from, steps)) return false;
        argmax_.Offer(arc, scores_, windows_.arcs[arc].detour, later_detours_);
      }
      for (int step = 0; step < steps; ++step) {
        if (!CommitOrWait(node, argmax_.step_state(step))) return false;
      }
      if (!CountProgress(steps)) return false;
    }
    return true;
  }

  // Advances the members of a zero-time component by one step.
  bool Step(std::span<const int> members, ZeroTimePolicyIteration& choices,
            Steps left) {
    for (ZeroTimePolicyIteration::Option& option : choices.options()) {
      if (option.arc == kWait) {
        const Prospect waiting = Waiting(members[option.tail]);
        option.score = waiting.value;
        option.detour = waiting.detour;
        continue;
      }
      if (!Score(option.arc, left, 1)) return false;
      option.score = scores_[0];
      option.detour = windows_.arcs[option.arc].detour + later_detours_[0];
    }
    if (!choices.Choose(engine_)) return false;
    for (int member = 0; const int node : members) {
      const ZeroTimePolicyIteration::Choice choice = choices.choice(member++);
      if (!Commit(node, choice.arc, choice.score, choice.detour)) return false;
    }
    return CountProgress(static_cast<int>(members.size()));
  }

  bool Publish() {
    const double late = problem_.penalties->late;
    WorkMeter meter = WorkMeter::PastTimeLimit(context_);
    for (size_t node = 0; node < nodes_.size(); ++node) {
      const std::span<double> values = nodes_[node].savings.TakeSamples();
      for (double& value : values) value = std::max(late - scale_ * value, 0.0);
      solution_.values[node] = {0, values};
      if (!meter.Spend(std::ssize(values))) return false;
    }
    solution_.policy = std::move(policy_);
    solution_.statistics.edges_in_window = static_cast<int>(arcs_.size());
    for (const ArcState& arc : arcs_) {
      CountEdge(arc.convolver, solution_.statistics);
    }
    return true;
  }

 private:
  struct NodeState {
    Signal savings;
    Signal detours;
  };
  struct ArcState {
    convolution::Convolver convolver;
    QuantileBound quantile_bound;
  };

  TimeOnGrid Elapsed(Steps left) const {
    return {network_.deadline - left, problem_.grid.step};
  }

  bool Score(int index, Steps left, int steps) {
    const Arc& arc = windows_.arcs[index];
    ArcState& state = arcs_[index];
    if (left + steps <= arc.lag) {
      scores_.fill(0);
      later_detours_.fill(0);
    } else {
      if (!state.convolver.Evaluate(left - arc.lag, steps, engine_,
                                    scores_.data())) {
        return false;
      }
      state.quantile_bound.Apply(engine_.kernels(), nodes_[arc.head].detours,
                                 left - arc.lag, steps, later_detours_.data());
      solution_.statistics.edge_steps += steps;
    }
    const TimeFunction& cost = problem_.edges[arc.edge].cost;
    for (int step = 0; step < steps; ++step) {
      scores_[step] -= Elapsed(left + step).ValueOf(cost) / scale_;
    }
    return engine_.Spend(kNanosPerArcScored + kNanosPerStepScored * steps);
  }

  // What waiting gives at the node's next step. With no step left it makes the
  // traveller late, which the signals' padding of zeros stands for.
  Prospect Waiting(int node) const {
    const NodeState& state = nodes_[node];
    const int last = state.savings.size() - 1;
    return {state.savings.data()[last],
            state.detours.data()[last] + problem_.grid.step};
  }

  bool CommitOrWait(int node, const BlockArgmax::StepState& best) {
    const auto arc = static_cast<int>(best.chosen_arc);
    if (arc >= 0 && problem_.time_of_day.has_value()) {
      const Prospect waiting = Waiting(node);
      if (PrefersWaiting(network_, windows_.arcs[arc],
                         {best.chosen_chance, best.detour}, waiting)) {
        return Commit(node, kWait, waiting.value, waiting.detour);
      }
    }
    return Commit(node, arc, best.chosen_chance, best.detour);
  }

  // `arc` may be kWait. With no arc, the node is the destination or the
  // traveller is stuck.
  bool Commit(int node, int arc, double saving, double detour) {
    NodeState& state = nodes_[node];
    const Steps left = state.savings.size();
    const bool stays = arc < 0 && arc != kWait;
    if (node == problem_.destination) {
      saving = (problem_.penalties->late -
                Elapsed(left).ValueOf(problem_.penalties->arrival)) /
               scale_;
    } else if (stays) {
      saving = 0;
    }
    state.savings.Append(saving);
    state.detours.Append(stays ? 0 : detour);
    return stays || policy_[node].SwitchTo(
                        left, arc == kWait ? kWait : windows_.arcs[arc].edge,
                        solution_.charge, context_);
  }

  bool CountProgress(int states) {
    Statistics& statistics = solution_.statistics;
    statistics.states += states;
    if (statistics.blocks++ % 256 == 0) {
      context_.Report(
          {Progress::Phase::kSolving, static_cast<double>(statistics.states) /
                                          static_cast<double>(all_states_)});
    }
    return engine_.Spend(kNanosPerCostState * states);
  }

  const Network& network_;
  const Problem& problem_;
  const Windows& windows_;
  Solution& solution_;
  SolveContext& context_;
  const double scale_;
  convolution::Engine engine_;
  Arena detour_arena_;
  std::vector<NodeState> nodes_;
  std::vector<ArcState> arcs_;
  // The policy moves into the solution only when it is complete.
  Policy policy_;
  int64_t all_states_ = 0;
  BlockArgmax argmax_;
  alignas(64) BlockArgmax::Row scores_ = {};
  alignas(64) BlockArgmax::Row later_detours_ = {};
};

// The part of a zero-time component that is still being computed. Its cycles
// may join edges of different periods, so its members' windows can differ.
struct OpenComponent {
  OpenComponent(std::span<const int> all, Steps left, const Network& network,
                const Windows& windows, const Durations& durations)
      : members(WithinWindow(all, left, windows)),
        choices(members, left, network, windows, durations),
        until(choices.until()) {
    for (const int node : members) {
      until = std::min(until, windows.nodes[node].length);
    }
  }

  static std::vector<int> WithinWindow(std::span<const int> all, Steps left,
                                       const Windows& windows) {
    std::vector<int> nodes(all.begin(), all.end());
    std::erase_if(nodes,
                  [&](int node) { return windows.nodes[node].length <= left; });
    return nodes;
  }

  std::vector<int> members;
  ZeroTimePolicyIteration choices;
  Steps until;  // The members and their options hold with fewer steps left.
};

}  // namespace

void MinimiseCosts(const Network& network, const Windows& windows,
                   const Durations& durations, Solution& solution,
                   SolveContext& context) {
  MemoryCharge charge(context.memory());
  if (!context.Charge(charge, SweepBytes(windows))) return;
  WorkMeter meter(context);
  const std::optional<Schedule> schedule = BuildSchedule(windows, meter);
  Savings savings(network, windows, solution, context);
  if (!schedule.has_value() || !savings.Start(durations)) return;

  std::map<int, OpenComponent> components;  // By their first member.
  bool is_optimal = true;
  int imprecise_arc = ZeroTimePolicyIteration::kNone;
  const auto step = [&](const Schedule::Unit& unit, Steps left) {
    if (left == 0) {
      solution.statistics.nodes_on_instant_cycles += unit.end - unit.begin;
    } else if (left >= components.at(unit.begin).until) {
      components.erase(unit.begin);
    }
    auto& [members, choices, until] =
        components
            .try_emplace(unit.begin, schedule->MembersOf(unit), left, network,
                         windows, durations)
            .first->second;
    if (!savings.Step(members, choices, left)) return false;
    is_optimal &= choices.is_optimal();
    if (choices.imprecise_arc() >= 0) imprecise_arc = choices.imprecise_arc();
    return true;
  };
  const auto advance = [&](int /*shard*/, const Schedule::Unit& unit,
                           Steps from, Steps to) {
    bool running = true;
    if (unit.is_zero_time_component) {
      for (; from < to && running; ++from) running = step(unit, from);
    } else {
      running = savings.Advance(schedule->members[unit.begin], from, to);
    }
    return running ? AdvanceResult::kAdvanced : AdvanceResult::kInterrupted;
  };
  ForkJoinPool one_thread(context, 1);
  if (!Sweep(*schedule, windows, advance, one_thread, context) ||
      !savings.Publish()) {
    return;
  }
  solution.termination =
      is_optimal ? Termination::kOptimal : Termination::kSizeLimit;
  if (imprecise_arc >= 0) {
    solution.imprecise_edge = windows.arcs[imprecise_arc].edge;
  }
}

}  // namespace punctual::routing
