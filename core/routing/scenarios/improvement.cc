#include "core/routing/scenarios/improvement.h"

#include <algorithm>
#include <cassert>
#include <vector>

#include "core/base/cap.h"
#include "core/distribution/discretiser.h"
#include "core/routing/work_costs.h"

namespace punctual::routing {
namespace {

// The most products in one backward pass.
PUNCTUAL_DEFINE_CAP(kMaxImprovementProducts, "routing.improvement_products",
                    200'000'000, 5'000);
PUNCTUAL_DEFINE_CAP(kMaxImprovementRounds, "routing.improvement_rounds", 4, 1);

// A state costs about as much as this many products.
constexpr double kProductsPerState = 32;

// An action is replaced only for this much gain, given the state. That keeps
// the tie-breaking of the first policy, which does not circle.
constexpr double kMinGain = 1e-9;

size_t TableBytes(const Network& network, size_t scenarios, Steps deadline) {
  return ClampBytes(
      (deadline + 1.0) * network.problem->node_count *
      (sizeof(int) + 2 * sizeof(double) * static_cast<double>(scenarios)));
}

// Functions that return a bool return false if the solve is interrupted.
class PolicyImprovement {
 public:
  PolicyImprovement(const Network& network,
                    std::span<const ScenarioView> scenarios, Steps deadline,
                    SolveContext& context)
      : network_(network),
        problem_(*network.problem),
        scenarios_(scenarios),
        deadline_(deadline),
        context_(context),
        meter_(context),
        arena_(context),
        charge_(context.memory()) {}

  bool Run(const Policy& policy) {
    if (!Start(policy)) return false;
    for (int round = 1; !kMaxImprovementRounds.IsExceededBy(round); ++round) {
      changed_ = false;
      if (!FindWeights() || !ChooseActions()) return false;
      if (!changed_) break;
    }
    return true;
  }

  bool WriteTo(Policy& policy, MemoryCharge& charge) {
    for (int node = 0; node < problem_.node_count; ++node) {
      for (Steps left = 0; left <= deadline_; ++left) {
        if (!policy[node].SwitchTo(left, actions_[State(node, left)], charge,
                                   context_)) {
          return false;
        }
      }
      if (!meter_.Spend(deadline_)) return false;
    }
    return true;
  }

 private:
  size_t State(int node, Steps left) const {
    return static_cast<size_t>(node) * (deadline_ + 1) + left;
  }

  bool Start(const Policy& policy) {
    const size_t entries =
        problem_.edges.size() * network_.timeline.periods.size();
    if (!context_.Charge(charge_,
                         TableBytes(network_, scenarios_.size(), deadline_) +
                             sizeof(convolution::DelayedFilter) * entries *
                                 scenarios_.size())) {
      return false;
    }
    actions_.reserve(State(problem_.node_count, 0));
    for (int node = 0; node < problem_.node_count; ++node) {
      for (Steps left = 0; left <= deadline_; ++left) {
        actions_.push_back(policy[node].EdgeFor(left));
      }
      if (!meter_.Spend(kNanosPerEdgeScan * deadline_)) return false;
    }
    Discretiser discretiser(problem_.grid, convolution::Strategy::kFastest,
                            arena_, context_);
    for (const ScenarioView& scenario : scenarios_) {
      Tables& tables = tables_.emplace_back();
      tables.weights.resize(actions_.size());
      tables.chances.resize(actions_.size());
      for (int entry = 0; entry < static_cast<int>(entries); ++entry) {
        const auto taps =
            discretiser.UpTo(scenario.times->duration(entry), deadline_);
        if (!taps.has_value()) return false;
        tables.durations.push_back(*taps);
      }
    }
    return true;
  }

  // Calls `visit(next state, probability)` for each outcome of an action that
  // is not late.
  template <typename Visit>
  bool ForEachOutcome(size_t scenario, int node, Steps left, int action,
                      Visit visit) {
    if (action == kWait && left > 0) visit(State(node, left - 1), 1.0);
    if (action < 0) return true;
    const convolution::DelayedFilter& taps =
        tables_[scenario].durations[network_.times->EntryOf(
            action, network_.timeline.At(left).slot)];
    const int head = problem_.edges[action].target;
    int tap = 0;
    for (; tap < taps.filter.size() && taps.place(tap) <= left; ++tap) {
      visit(State(head, left - taps.place(tap)), taps.filter.weights()[tap]);
    }
    return meter_.Spend(kNanosPerEdgeScan + tap);
  }

  bool FindWeights() {
    for (size_t scenario = 0; scenario < tables_.size(); ++scenario) {
      std::vector<double>& weights = tables_[scenario].weights;
      std::ranges::fill(weights, 0.0);
      weights[State(problem_.origins[0], deadline_)] =
          scenarios_[scenario].probability;
      for (Steps left = deadline_; left > 0; --left) {
        for (int node = 0; node < problem_.node_count; ++node) {
          const double weight = weights[State(node, left)];
          if (weight > 0 &&
              !ForEachOutcome(scenario, node, left, actions_[State(node, left)],
                              [&](size_t next, double probability) {
                                weights[next] += weight * probability;
                              })) {
            return false;
          }
        }
        if (!meter_.Spend(problem_.node_count)) return false;
      }
    }
    return true;
  }

  bool ChooseActions() {
    for (Steps left = 0; left <= deadline_; ++left) {
      for (int node = 0; node < problem_.node_count; ++node) {
        if (!ChooseAction(node, left) || !meter_.Spend(kNanosPerMove)) {
          return false;
        }
      }
    }
    return true;
  }

  bool ChooseAction(int node, Steps left) {
    const size_t state = State(node, left);
    if (node == problem_.destination) {
      for (Tables& tables : tables_) tables.chances[state] = 1;
      return true;
    }
    double total = 0;
    for (const Tables& tables : tables_) total += tables.weights[state];
    const int present = actions_[state];
    double best = -1;
    const auto offer = [&](int action) {
      double value = 0;
      for (size_t scenario = 0; scenario < tables_.size(); ++scenario) {
        Tables& tables = tables_[scenario];
        tables.offered = 0;
        if (!ForEachOutcome(scenario, node, left, action,
                            [&](size_t next, double probability) {
                              tables.offered +=
                                  probability * tables.chances[next];
                            })) {
          return false;
        }
        // A state that is not reached gives no evidence of the scenario.
        value +=
            tables.offered * (total > 0 ? tables.weights[state] / total
                                        : scenarios_[scenario].probability);
      }
      if (value <= best + kMinGain) return true;
      best = value;
      changed_ |= action != present;
      actions_[state] = action;
      for (Tables& tables : tables_) tables.chances[state] = tables.offered;
      return true;
    };
    return offer(present) &&
           std::ranges::all_of(
               network_.outgoing[node],
               [&](int edge) { return edge == present || offer(edge); }) &&
           (!problem_.time_of_day.has_value() || offer(kWait));
  }

  // What is known of one scenario.
  struct Tables {
    std::vector<convolution::DelayedFilter> durations;  // By entry.
    std::vector<double> weights;  // By state: the chance of coming there.
    std::vector<double> chances;  // By state: the chance of being on time.
    double offered = 0;           // The chance of the latest action offered.
  };

  const Network& network_;
  const Problem& problem_;
  const std::span<const ScenarioView> scenarios_;
  const Steps deadline_;
  SolveContext& context_;
  WorkMeter meter_;
  Arena arena_;
  MemoryCharge charge_;
  std::vector<int> actions_;  // By state.
  std::vector<Tables> tables_;
  bool changed_ = false;
};

}  // namespace

bool CanImprovePolicy(const Network& network,
                      std::span<const ScenarioView> scenarios,
                      const SolveContext& context) {
  const Problem& problem = *network.problem;
  const double steps = network.deadline + 1.0;
  const auto entries =
      static_cast<int>(problem.edges.size() * network.timeline.periods.size());
  double products = 0;
  for (const ScenarioView& scenario : scenarios) {
    products += steps * kProductsPerState * problem.node_count;
    for (int entry = 0; entry < entries; ++entry) {
      const Profile& profile = scenario.times->profile(entry);
      products += steps * (kProductsPerState +
                           std::min(static_cast<double>(profile.cells), steps));
      if (profile.least == 0 ||
          kMaxImprovementProducts.IsExceededBy(products)) {
        return false;
      }
    }
  }
  return context.memory()
      ->CheckFits(2 * TableBytes(network, scenarios.size(), network.deadline))
      .ok();
}

bool ImprovePolicy(const Network& network,
                   std::span<const ScenarioView> scenarios, Steps deadline,
                   const Policy& policy, Policy& improved, MemoryCharge& charge,
                   SolveContext& context) {
  assert(deadline >= 0 && deadline <= network.deadline);
  PolicyImprovement improvement(network, scenarios, deadline, context);
  return improvement.Run(policy) && improvement.WriteTo(improved, charge);
}

}  // namespace punctual::routing
