#include "core/routing/paths/fixed_path.h"

#include <algorithm>
#include <queue>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "core/base/cap.h"
#include "core/convolution/whole_convolver.h"
#include "core/distribution/discretiser.h"
#include "core/routing/network/durations.h"
#include "core/routing/paths/evaluated_path.h"
#include "core/routing/work_costs.h"

namespace punctual::routing {
namespace {

constexpr double kPathTolerance = 1e-12;
PUNCTUAL_DEFINE_CAP(kMaxSearchBytes, "routing.path_search_bytes", 512 << 20,
                    2000);
// A path is compared with this many earlier ones to its node.
PUNCTUAL_DEFINE_CAP(kMaxDominanceChecks, "routing.path_dominance_checks", 16,
                    1);

// The distribution of a path's travel time: the probabilities of `first`,
// `first` + 1, ... steps, up to the last from which the trip can still be on
// time.
struct ArrivalDistribution {
  Steps first = 0;
  std::vector<double> masses;

  bool Dominates(const ArrivalDistribution& other) const {
    double lead = 0;
    const Steps end = other.first + static_cast<Steps>(other.masses.size());
    for (Steps step = std::min(first, other.first); step < end; ++step) {
      lead += At(step) - other.At(step);
      if (lead < -1e-15) return false;
    }
    return true;
  }
  double At(Steps step) const {
    return step >= first && step - first < std::ssize(masses)
               ? masses[step - first]
               : 0;
  }
};

// Functions that return a bool return false if the search has to end.
class PathSearch {
 public:
  PathSearch(const Network& network, const Solution& solution,
             SolveContext& context)
      : network_(network),
        problem_(*network.problem),
        solution_(solution),
        context_(context),
        arena_(context),
        engine_(StrategyOf(problem_.method), context),
        discretiser_(problem_.grid, engine_.strategy(), arena_, context),
        convolver_(network.deadline + 1, engine_),
        charge_(context.memory()),
        most_bytes_((context.memory()->limit() - context.memory()->used()) /
                    2) {}

  BestPath Search(FixedPath incumbent) {
    best_ = std::move(incumbent);
    const int origin = problem_.origins[0];
    double bound = solution_.values[origin](network_.deadline);
    const double first_gap = bound - best_.chance;
    labels_.push_back({kNoLabel, kNoEdge, origin});
    open_.emplace(bound, 0);
    // A greedy dive finds a good path before the search has to prove anything.
    bool running = true;
    int dive_label = bound > best_.chance + kPathTolerance ? 0 : kNoLabel;
    for (; dive_label != kNoLabel && running; dive_label = best_child_) {
      running = Expand(dive_label);
    }
    while (running && !open_.empty() &&
           open_.top().first > best_.chance + kPathTolerance) {
      const int label = open_.top().second;
      bound = open_.top().first;
      // The search ends when the gap is closed.
      context_.Report({Progress::Phase::kSearching,
                       1 - (bound - best_.chance) / first_gap});
      open_.pop();
      running = labels_[label].expanded || Expand(label);
    }
    if (running) return {best_, best_.chance, Termination::kOptimal};
    return {best_, std::max(bound, best_.chance),
            context_.interruption().ok() ? Termination::kMemoryLimit
                                         : Termination::kTimeLimit};
  }

 private:
  static constexpr int kNoLabel = -1;

  // A partial path from the origin. Only an expanded label holds its arrival
  // distribution.
  struct Label {
    int parent;
    int edge;
    int node;
    bool expanded = false;
    ArrivalDistribution arrival = {};
  };

  // Leaves the arrival distribution after one more edge in the convolver's
  // output.
  bool Extend(Steps first, ptrdiff_t length, int edge) {
    const auto [found, is_new] = filters_.try_emplace(edge);
    const Profile& profile = network_.profiles[edge];
    if (is_new) {
      const auto filter =
          discretiser_.Discretise(problem_.edges[edge].duration, profile,
                                  network_.deadline + 1 - profile.least);
      if (!filter.has_value()) return false;
      found->second.filter = *filter;
    }
    const ValueFunction& values = solution_.values[problem_.edges[edge].target];
    const ptrdiff_t useful =
        network_.deadline - values.first - first - profile.least + 1;
    const ptrdiff_t count =
        std::min(useful, length + found->second.reach() - 1);
    const bool is_useless = values.stored.empty() || length == 0 || count < 0;
    return convolver_.Apply(found->second,
                            is_useless ? 0 : static_cast<int>(count));
  }

  ArrivalDistribution Extended(Steps first, int edge) const {
    const std::span<const double> masses = convolver_.output();
    return {std::min(first + network_.profiles[edge].least, kBeyondHorizon),
            {masses.begin(), masses.end()}};
  }

  bool Expand(int index) {
    best_child_ = kNoLabel;
    labels_[index].expanded = true;
    ArrivalDistribution arrival = {0, {1}};
    if (const Label& label = labels_[index]; label.parent != kNoLabel) {
      const ArrivalDistribution& before = labels_[label.parent].arrival;
      if (!convolver_.SetInput(before.masses) ||
          !Extend(before.first, std::ssize(before.masses), label.edge)) {
        return false;
      }
      arrival = Extended(before.first, label.edge);
    }
    std::vector<int>& earlier = expanded_labels_[labels_[index].node];
    if (std::ranges::any_of(earlier, [&](int other) {
          return labels_[other].arrival.Dominates(arrival);
        })) {
      return true;
    }
    if (!kMaxDominanceChecks.IsExceededBy(earlier.size() + 1))
      earlier.push_back(index);

    const std::span<const int> edges = network_.outgoing[labels_[index].node];
    const size_t bytes =
        sizeof(double) * arrival.masses.size() + 256 * (edges.size() + 1);
    if (kMaxSearchBytes.IsExceededBy(charge_.bytes() + bytes) ||
        charge_.bytes() + bytes > most_bytes_ || !charge_.Add(bytes).ok() ||
        !convolver_.SetInput(arrival.masses)) {
      return false;
    }
    labels_[index].arrival = std::move(arrival);
    best_child_bound_ = 0;
    return std::ranges::all_of(edges,
                               [&](int edge) { return AddChild(index, edge); });
  }

  bool AddChild(int parent, int edge) {
    const int node = problem_.edges[edge].target;
    int depth = 0;
    for (int at = parent; at != kNoLabel; at = labels_[at].parent, ++depth) {
      if (labels_[at].node == node) return true;
    }
    const ArrivalDistribution& before = labels_[parent].arrival;
    if (!Extend(before.first, std::ssize(before.masses), edge) ||
        !engine_.Spend(kNanosPerPathEntry *
                       (depth + std::ssize(before.masses)))) {
      return false;
    }
    double bound = 0;
    Steps left =
        network_.deadline - before.first - network_.profiles[edge].least;
    for (const double mass : convolver_.output()) {
      bound += mass * solution_.values[node](left--);
    }
    if (bound <= best_.chance + kPathTolerance) return true;
    if (node == problem_.destination) {
      best_ = {{edge}, std::min(bound, 1.0)};
      for (int at = parent; at != 0; at = labels_[at].parent) {
        best_.edges.push_back(labels_[at].edge);
      }
      std::ranges::reverse(best_.edges);
      return true;
    }
    const auto child = static_cast<int>(labels_.size());
    labels_.push_back({parent, edge, node});
    open_.emplace(bound, child);
    if (bound > best_child_bound_) {
      std::tie(best_child_bound_, best_child_) = std::pair(bound, child);
    }
    return true;
  }

  const Network& network_;
  const Problem& problem_;
  const Solution& solution_;
  SolveContext& context_;
  Arena arena_;
  convolution::Engine engine_;
  Discretiser discretiser_;
  convolution::WholeConvolver convolver_;
  MemoryCharge charge_;
  const size_t most_bytes_;
  // By edge, without the delay of the least duration.
  absl::flat_hash_map<int, convolution::DelayedFilter> filters_;
  std::vector<Label> labels_;
  absl::flat_hash_map<int, std::vector<int>> expanded_labels_;  // By node.
  std::priority_queue<std::pair<double, int>> open_;            // By bound.
  FixedPath best_;
  int best_child_ = kNoLabel;  // From the latest expansion.
  double best_child_bound_ = 0;
};

}  // namespace

void FindFixedPaths(const Network& network, Solution& solution,
                    SolveContext& context) {
  context.Report({Progress::Phase::kSearching, 0});
  const std::optional<EvaluatedPath> evaluated =
      EvaluateLetPath(network, context);
  if (!evaluated.has_value()) return;
  const FixedPath path = {evaluated->edges,
                          evaluated->values()(network.deadline)};
  solution.least_expected_time_path = path;
  solution.best_fixed_path =
      PathSearch(network, solution, context).Search(path);
}

}  // namespace punctual::routing
