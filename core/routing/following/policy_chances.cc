#include "core/routing/following/policy_chances.h"

#include <algorithm>
#include <array>
#include <cassert>
#include <optional>
#include <vector>

#include "absl/container/node_hash_map.h"
#include "core/convolution/convolver.h"
#include "core/distribution/discretiser.h"
#include "core/routing/following/moves.h"
#include "core/routing/work_costs.h"

namespace punctual::routing {
namespace {

// Under deterministic times, the trips that started with `min_start` to
// `max_start` steps left, and have made the same moves so far. They now have
// `min_left` to `max_left` steps left: one for each start, or after a wait the
// same for all.
struct TripRange {
  int node;
  Steps min_left;
  Steps max_left;
  Steps min_start;
  Steps max_start;
  int zero_time_moves = 0;  // Since time last passed.

  // Removes the trips with fewer than `left` steps, and returns them. There
  // must be trips on both sides.
  TripRange SplitBelow(Steps left) {
    TripRange below = *this;
    min_start += left - min_left;
    min_left = left;
    below.max_start = min_start - 1;
    below.max_left = left - 1;
    return below;
  }
};

// Follows whole ranges of trips at once, and splits them where they part.
bool FollowDeterministicTrips(const Network& network, const TravelTimes& times,
                              std::span<const Steps> min_left,
                              const Policy& policy, std::span<double> chances,
                              SolveContext& context) {
  const Problem& problem = *network.problem;
  MemoryCharge charge(context.memory());
  WorkMeter meter(context);
  std::vector<TripRange> open = {
      {problem.origins[0], 0, network.deadline, 0, network.deadline}};
  while (!open.empty()) {
    TripRange trips = open.back();
    open.pop_back();
    if (!meter.Spend(kNanosPerMove)) return false;
    const Steps needed = min_left[trips.node];
    if (trips.max_left < needed || trips.zero_time_moves > problem.node_count) {
      continue;
    }
    if (trips.min_left < needed) trips.SplitBelow(needed);
    if (trips.node == problem.destination) {
      std::fill(&chances[trips.min_start], &chances[trips.max_start] + 1, 1.0);
      continue;
    }
    const Move move =
        MoveAt(policy[trips.node], network.timeline, trips.max_left);
    if (trips.min_left < move.first) {
      if (const size_t bytes = 4 * sizeof(TripRange) * (open.size() + 2);
          bytes > charge.bytes() && !context.Charge(charge, bytes)) {
        return false;
      }
      open.push_back(trips.SplitBelow(move.first));
    }
    if (move.edge == kNoEdge) continue;
    if (move.edge == kWait) {
      trips.min_left = trips.max_left = move.first - 1;
      trips.zero_time_moves = 0;
    } else {
      const Steps steps =
          times.profile(times.EntryOf(move.edge, move.slot)).least;
      trips.node = problem.edges[move.edge].target;
      trips.min_left -= steps;
      trips.max_left -= steps;
      trips.zero_time_moves = steps == 0 ? trips.zero_time_moves + 1 : 0;
    }
    open.push_back(trips);
  }
  return true;
}

// The on-time recurrence with the policy's edge in place of the maximum.
// Functions that return a bool return false if the solve is interrupted.
class PolicyRecurrence {
 public:
  PolicyRecurrence(const Network& network, const TravelTimes& times,
                   const Policy& policy, SolveContext& context)
      : network_(network),
        problem_(*network.problem),
        times_(times),
        policy_(policy),
        context_(context),
        arena_(context),
        engine_(convolution::Strategy::kFastest, context),
        discretiser_(problem_.grid, engine_.strategy(), arena_, context),
        charge_(context.memory()) {}

  bool Run(std::span<const Steps> min_left, std::span<double> chances) {
    if (!FindStates(min_left)) return false;
    const int origin = index_of_[problem_.origins[0]];
    if (origin < 0) return true;
    for (Steps left = 0; left <= network_.deadline; ++left) {
      for (NodeState& state : nodes_) {
        if (state.IsDue(left) && !ComputeWithHeads(state, left)) return false;
      }
      if (!engine_.Spend(std::ssize(nodes_))) return false;
    }
    std::ranges::transform(
        nodes_[origin].chances.samples(), &chances[nodes_[origin].min_left],
        [](double chance) { return std::clamp(chance, 0.0, 1.0); });
    return true;
  }

 private:
  struct NodeState {
    int node;
    Steps min_left;
    Steps max_left;
    convolution::Signal chances;  // From `min_left` on.
    // The members below describe the current move. `head` is null if the move
    // leads to no chance.
    Move move = {};
    NodeState* head = nullptr;
    convolution::Convolver* convolver = nullptr;
    Steps least = 0;
    bool is_on_stack = false;

    bool IsDue(Steps left) const {
      return left == min_left + chances.size() && left <= max_left;
    }
  };

  bool FindStates(std::span<const Steps> min_left) {
    WorkMeter meter(context_);
    const auto max_left = ReachOf(
        problem_, policy_, {problem_.origins.data(), 1}, network_.deadline,
        [&](int edge, Steps left) {
          return times_.MaxLeftAfter(network_.timeline, edge, left);
        },
        meter);
    if (!max_left.has_value()) return false;
    index_of_.assign(problem_.node_count, -1);
    for (int node = 0; node < problem_.node_count; ++node) {
      const Steps length = (*max_left)[node] - min_left[node] + 1;
      if (length <= 0) continue;
      const auto signal = convolution::Signal::Create(length, arena_, context_);
      if (!signal.has_value() ||
          !context_.Charge(charge_, 3 * sizeof(NodeState))) {
        return false;
      }
      index_of_[node] = static_cast<int>(nodes_.size());
      nodes_.push_back({node, min_left[node], (*max_left)[node], *signal});
    }
    return true;
  }

  // A node whose edge may take no time needs its head's chance first.
  bool ComputeWithHeads(NodeState& start, Steps left) {
    for (NodeState* state = &start;
         state != nullptr && state->IsDue(left) && !state->is_on_stack;
         state = state->least == 0 ? state->head : nullptr) {
      if (left >= state->move.end && !StartMove(*state, left)) return false;
      state->is_on_stack = true;
      stack_.push_back(state);
    }
    for (; !stack_.empty(); stack_.pop_back()) {
      stack_.back()->is_on_stack = false;
      if (!Compute(*stack_.back(), left)) return false;
    }
    return true;
  }

  bool StartMove(NodeState& state, Steps left) {
    state.move = MoveAt(policy_[state.node], network_.timeline, left);
    state.head = nullptr;
    if (state.move.edge < 0 || state.node == problem_.destination) return true;
    const int head = index_of_[problem_.edges[state.move.edge].target];
    if (head < 0) return true;
    const int entry = times_.EntryOf(state.move.edge, state.move.slot);
    state.head = &nodes_[head];
    state.least = times_.profile(entry).least;
    const auto [found, is_new] =
        convolvers_.try_emplace(&times_.duration(entry));
    state.convolver = &found->second;
    if (!is_new) return true;
    const auto filter =
        discretiser_.Discretise(times_.duration(entry), times_.profile(entry),
                                state.head->chances.capacity());
    if (!filter.has_value()) return false;
    found->second = convolution::Convolver(*filter, state.head->chances);
    return context_.Charge(charge_, 2 * sizeof(convolution::Convolver));
  }

  bool Compute(NodeState& state, Steps left) {
    std::array<double, convolution::kMaxLanes> out = {};
    if (state.node == problem_.destination) {
      out[0] = 1;
    } else if (state.move.edge == kWait) {
      // Before the first sample is a 0 of padding.
      out[0] = state.chances.data()[state.chances.size() - 1];
    } else if (state.head != nullptr) {
      const Steps at = left - state.least - state.head->min_left;
      if (at >= 0 && !state.convolver->Evaluate(at, 1, engine_, out.data())) {
        return false;
      }
    }
    state.chances.Append(out[0]);
    return engine_.Spend(kNanosPerMove);
  }

  const Network& network_;
  const Problem& problem_;
  const TravelTimes& times_;
  const Policy& policy_;
  SolveContext& context_;
  Arena arena_;
  convolution::Engine engine_;
  Discretiser discretiser_;
  MemoryCharge charge_;
  std::vector<int> index_of_;  // By node: its place in `nodes_`, or -1.
  std::vector<NodeState> nodes_;
  std::vector<NodeState*> stack_;
  // The periods in which an edge has the same duration share a convolver.
  absl::node_hash_map<const Distribution*, convolution::Convolver> convolvers_;
};

}  // namespace

bool FindPolicyChances(const Network& network, const TravelTimes& times,
                       std::span<const Steps> min_left, const Policy& policy,
                       std::span<double> chances, SolveContext& context) {
  assert(std::ssize(chances) == network.deadline + 1);
  std::ranges::fill(chances, 0.0);
  if (times.is_deterministic()) {
    return FollowDeterministicTrips(network, times, min_left, policy, chances,
                                    context);
  }
  return PolicyRecurrence(network, times, policy, context)
      .Run(min_left, chances);
}

}  // namespace punctual::routing
