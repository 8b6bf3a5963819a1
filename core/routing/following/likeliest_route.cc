#include "core/routing/following/likeliest_route.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <optional>
#include <queue>
#include <utility>
#include <vector>

#include "core/base/cap.h"
#include "core/routing/following/moves.h"
#include "core/routing/paths/path_extender.h"
#include "core/routing/work_costs.h"

namespace punctual::routing {
namespace {

// Both limits count the probabilities of arrival times that were computed.
// Past the first the search is greedy, and at the second it gives up.
PUNCTUAL_DEFINE_CAP(kMaxExactRouteMasses, "routing.exact_route_masses", 500'000,
                    4);
PUNCTUAL_DEFINE_CAP(kMaxRouteMasses, "routing.route_masses", 50'000'000, 40);

// Masses this small are trimmed from the ends of a distribution.
constexpr double kNegligibleMass = 1e-13;

Route RouteAtMeans(const Network& network, const Policy& policy) {
  const Problem& problem = *network.problem;
  Route route;
  double elapsed = 0;
  for (int node = problem.origins[0];
       node != problem.destination && route.legs.size() < Route::kMaxLegs;) {
    const Steps on_arrival = StepsLeftAfter(network, elapsed);
    Steps left = on_arrival;
    while (policy[node].EdgeFor(left) == kWait) {
      left = MoveAt(policy[node], network.timeline, left).first - 1;
    }
    const int edge = policy[node].EdgeFor(left);
    if (edge == kNoEdge) break;
    const double wait = (on_arrival - left) * problem.grid.step;
    elapsed += wait + MeanDuration(network, edge, elapsed + wait);
    route.legs.push_back({edge, wait, elapsed});
    node = problem.edges[edge].target;
  }
  return route;
}

// The trips of one scenario that have come along a route. Their masses include
// the scenario's probability.
struct Trips {
  ElapsedSteps on_time;
  double late = 0;

  double Total() const {
    return std::accumulate(on_time.masses.begin(), on_time.masses.end(), late);
  }

  void Trim() {
    auto& masses = on_time.masses;
    const auto matters = [](double mass) { return mass > kNegligibleMass; };
    while (!masses.empty() && !matters(masses.back())) masses.pop_back();
    auto* const first = std::ranges::find_if(masses, matters);
    on_time.first += static_cast<Steps>(first - masses.begin());
    masses.erase(masses.begin(), first);
  }
};

// Functions that return a bool return false if the search has to give up.
class RouteSearch {
 public:
  RouteSearch(const Network& network, std::span<const ScenarioView> scenarios,
              const Policy& policy, SolveContext& context)
      : network_(network),
        problem_(*network.problem),
        scenarios_(scenarios),
        policy_(policy),
        context_(context),
        meter_(context),
        extender_(network, network.deadline, context),
        charge_(context.memory()) {}

  std::optional<Route> Run() {
    Label& start = labels_.emplace_back(
        Label{.node = problem_.origins[0], .probability = 1});
    for (size_t index = 0; index < scenarios_.size(); ++index) {
      start.trips[index] = {{0, {scenarios_[index].probability}}};
    }
    for (open_.emplace(1, 0); !open_.empty();) {
      const int index = open_.top().second;
      open_.pop();
      const Label& label = labels_[index];
      if (label.node == problem_.destination || label.gives_up ||
          label.depth == Route::kMaxLegs) {
        return RouteTo(index);
      }
      if (kMaxExactRouteMasses.IsExceededBy(masses_)) open_ = {};
      if (!Expand(index)) break;
    }
    return std::nullopt;
  }

 private:
  // A route so far.
  struct Label {
    int parent = -1;
    int node = 0;
    size_t depth = 0;
    bool gives_up = false;  // The route ends at the parent, which has no edge.
    Route::Leg leg = {};
    double probability = 0;
    // The trips as they enter the last edge, by scenario, until it is expanded.
    std::map<size_t, Trips> trips = {};
    // Every choice that the policy makes at `node`, once it is expanded.
    std::vector<Route::Diversion> choices = {};
  };

  // The trips that leave a node by one edge, with sums that are weighted by
  // their masses.
  struct Branch {
    std::map<size_t, Trips> trips;
    double probability = 0;
    double wait = 0;
    double duration = 0;
  };

  // The state of one expansion.
  struct Split {
    std::map<int, Branch> branches;  // By edge.
    // The mass in each of the policy's runs, by the run's index plus 1. Entry 0
    // is for the late edge.
    std::map<ptrdiff_t, double> run_masses;
  };

  bool Expand(int index) {
    Split split;
    for (auto& [scenario, trips] : std::exchange(labels_[index].trips, {})) {
      if (!Drive(scenario, labels_[index].leg.edge, trips) ||
          !Divide(scenario, labels_[index].node, trips, split)) {
        return false;
      }
    }
    labels_[index].choices = ChoicesOf(labels_[index], split);
    for (auto& [edge, branch] : split.branches) {
      if (branch.probability <= 0) continue;
      const Label& label = labels_[index];
      const double wait = branch.wait / branch.probability;
      const double arrival =
          label.leg.arrival + wait + branch.duration / branch.probability;
      open_.emplace(branch.probability, labels_.size());
      labels_.push_back(
          {index, edge == kNoEdge ? label.node : problem_.edges[edge].target,
           label.depth + 1, edge == kNoEdge, Route::Leg{edge, wait, arrival},
           branch.probability, std::move(branch.trips)});
    }
    return true;
  }

  // Takes the trips along the edge, if there is one.
  bool Drive(size_t scenario, int edge, Trips& trips) {
    if (edge == kNoEdge) return true;
    Trips after;
    extender_.SetStart(trips.on_time);
    if (!extender_.Extend(*scenarios_[scenario].times, edge, network_.deadline,
                          after.on_time)) {
      return false;
    }
    after.Trim();
    after.late = std::max(trips.Total() - after.Total(), 0.0);
    trips = std::move(after);
    return true;
  }

  // Adds the trips to the branches that they take, after any wait.
  bool Divide(size_t scenario, int node, const Trips& trips, Split& split) {
    const ElapsedSteps& on_time = trips.on_time;
    // This allows for the map's entries, and for the gaps that a branch fills.
    constexpr size_t kBytesPerRange = 256;
    const size_t bytes =
        kBytesPerRange + 2 * sizeof(double) * on_time.masses.size();
    for (Steps from = on_time.first; from < on_time.end();) {
      const Move move =
          MoveAt(policy_[node], network_.timeline, network_.deadline - from);
      const Steps to =
          std::min(on_time.end(), network_.deadline - move.first + 1);
      const auto masses =
          std::span(on_time.masses).subspan(from - on_time.first, to - from);
      if (move.edge == kWait) {
        Wait(scenario, node, from, masses, split);
      } else {
        Leave(scenario, node, from, masses, split);
      }
      from = to;
    }
    if (trips.late > kNegligibleMass) {
      Leave(scenario, node, network_.deadline + 1, {&trips.late, 1}, split);
    }
    masses_ += 1 + std::ssize(on_time.masses);
    return !kMaxRouteMasses.IsExceededBy(masses_) &&
           context_.Charge(charge_, bytes) &&
           meter_.Spend(kNanosPerRunFollowed +
                        kNanosPerPathEntry * std::ssize(on_time.masses));
  }

  void Wait(size_t scenario, int node, Steps elapsed,
            std::span<const double> masses, Split& split) {
    Steps left = network_.deadline - elapsed;
    while (policy_[node].EdgeFor(left) == kWait) {
      left = MoveAt(policy_[node], network_.timeline, left).first - 1;
    }
    const Steps until = network_.deadline - left;
    double total = 0;
    double steps = 0;
    for (const double mass : masses) {
      total += mass;
      steps += mass * (until - elapsed++);
    }
    Leave(scenario, node, until, {&total, 1}, split).wait +=
        steps * problem_.grid.step;
  }

  // The masses all lie within one move, which is no wait.
  Branch& Leave(size_t scenario, int node, Steps elapsed,
                std::span<const double> masses, Split& split) {
    const NodePolicy& here = policy_[node];
    const Steps left = network_.deadline - elapsed;
    const int edge = here.EdgeFor(left);
    const double total = std::reduce(masses.begin(), masses.end());
    Branch& branch = split.branches[edge];
    branch.probability += total;
    if (edge != kNoEdge) {
      const TravelTimes& times = *scenarios_[scenario].times;
      const int entry = times.EntryOf(edge, network_.timeline.At(left).slot);
      branch.duration += total * times.profile(entry).mean;
    }
    if (left < 0) {
      branch.trips[scenario].late += total;
    } else {
      branch.trips[scenario].on_time.Add(elapsed, masses);
    }
    split.run_masses[std::ranges::upper_bound(here.runs, left, {},
                                              &routing::Run::first) -
                     here.runs.begin()] += total;
    return branch;
  }

  std::vector<Route::Diversion> ChoicesOf(const Label& label,
                                          const Split& split) const {
    constexpr double kRare = Route::kMinDiversionProbability / 10;
    const NodePolicy& here = policy_[label.node];
    std::vector<Route::Diversion> choices;
    double below = 0;
    for (const auto& [after, mass] : split.run_masses) {
      const double above = label.probability - below - mass;
      Route::Diversion choice = {
          .leg = static_cast<int>(label.depth),
          .edge = after == 0 ? here.late_edge : here.runs[after - 1].edge,
          .min_left = {},
          .max_left = {},
          .probability = mass};
      if (below > kRare && after > 0) {
        choice.min_left = here.runs[after - 1].first;
      }
      if (above > kRare && after < std::ssize(here.runs)) {
        choice.max_left = here.runs[after].first - 1;
      }
      if (mass >= Route::kMinDiversionProbability && choice.edge != kNoEdge) {
        choices.push_back(choice);
      }
      below += mass;
    }
    return choices;
  }

  Route RouteTo(int end) const {
    Route route;
    route.probability = std::min(labels_[end].probability, 1.0);
    for (int at = end; at != 0; at = labels_[at].parent) {
      const Label& label = labels_[at];
      if (label.gives_up) continue;
      route.legs.push_back(label.leg);
      std::ranges::copy_if(
          labels_[label.parent].choices, std::back_inserter(route.diversions),
          [&](const auto& choice) { return choice.edge != label.leg.edge; });
    }
    std::ranges::reverse(route.legs);
    std::ranges::reverse(route.diversions);
    return route;
  }

  const Network& network_;
  const Problem& problem_;
  const std::span<const ScenarioView> scenarios_;
  const Policy& policy_;
  SolveContext& context_;
  WorkMeter meter_;
  PathExtender extender_;
  MemoryCharge charge_;
  int64_t masses_ = 0;
  std::vector<Label> labels_;
  std::priority_queue<std::pair<double, int>> open_;  // By probability.
};

}  // namespace

absl::StatusOr<Route> FindLikeliestRoute(
    const Network& network, std::span<const ScenarioView> scenarios,
    const Policy& policy, SolveContext& context) {
  if (!context.error().ok()) return context.error();
  if (context.ShouldStop() || scenarios.empty()) {
    return RouteAtMeans(network, policy);
  }
  // A context of its own keeps a refusal of memory from failing the solve.
  SolveContext part(context.SettingsForPart(1));
  std::optional<Route> route =
      RouteSearch(network, scenarios, policy, part).Run();
  if (absl::IsCancelled(part.interruption())) return part.interruption();
  return route.has_value() ? *std::move(route) : RouteAtMeans(network, policy);
}

}  // namespace punctual::routing
