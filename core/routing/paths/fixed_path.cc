#include "core/routing/paths/fixed_path.h"

#include <algorithm>
#include <queue>
#include <tuple>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "core/base/cap.h"
#include "core/routing/paths/path_extender.h"
#include "core/routing/work_costs.h"

namespace punctual::routing {
namespace {

PUNCTUAL_DEFINE_CAP(kMaxSearchBytes, "routing.path_search_bytes", 512 << 20,
                    2000);
// A path is compared with this many earlier ones to its node.
PUNCTUAL_DEFINE_CAP(kMaxDominanceChecks, "routing.path_dominance_checks", 16,
                    1);

bool Dominates(const ElapsedSteps& one, const ElapsedSteps& other) {
  if (other.masses.empty()) return true;
  double lead = 0;
  for (Steps step = one.first; step < std::min(one.end(), other.first);
       ++step) {
    lead += one.At(step);
  }
  for (Steps step = other.first; step < other.end(); ++step) {
    lead += one.At(step) - other.At(step);
    if (lead < -1e-15) return false;
  }
  return true;
}

// Functions that return a bool return false if the search has to end.
class PathSearch {
 public:
  PathSearch(const Network& network, std::span<const ScenarioView> scenarios,
             PathQuery query, SolveContext& context)
      : network_(network),
        problem_(*network.problem),
        scenarios_(scenarios),
        deadline_(query.deadline),
        context_(context),
        meter_(context),
        extender_(network, deadline_, context),
        charge_(context.memory()),
        most_bytes_((context.memory()->limit() - context.memory()->used()) / 2),
        masses_left_(query.max_masses),
        max_labels_(query.max_labels),
        best_(std::move(query.incumbent)) {}

  BestPath Search() {
    const int origin = problem_.origins[0];
    double bound = 0;
    for (const ScenarioView& scenario : scenarios_) {
      bound += scenario.probability * scenario.UpperBoundAt(origin)(deadline_);
    }
    bound = std::min(bound, 1.0);
    const double first_gap = bound - best_.chance;
    labels_.push_back({kNoLabel, kNoEdge, origin});
    open_.push({{bound}, 0});
    // A greedy dive finds a good path before the search has to prove anything.
    bool running = true;
    int dive_label = bound > best_.chance + kPathTolerance ? 0 : kNoLabel;
    for (; dive_label != kNoLabel && running; dive_label = best_child_.second) {
      running = Expand(dive_label);
    }
    while (running && !open_.empty() &&
           open_.top().first.bound > best_.chance + kPathTolerance) {
      const int label = open_.top().second;
      bound = open_.top().first.bound;
      // The search ends when the gap is closed.
      context_.Report({Progress::Phase::kSearching,
                       1 - (bound - best_.chance) / first_gap});
      open_.pop();
      running = labels_[label].expanded || Expand(label);
    }
    if (running) return {best_, best_.chance, Termination::kOptimal};
    const Termination own_limit =
        masses_left_ < 0 || std::ssize(labels_) > max_labels_
            ? Termination::kSizeLimit
            : Termination::kMemoryLimit;
    return {best_, std::max(bound, best_.chance),
            context_.interruption().ok() ? own_limit : Termination::kTimeLimit};
  }

 private:
  static constexpr int kNoLabel = -1;

  // A partial path from the origin. Only an expanded label holds its arrival
  // times: one distribution for each scenario, up to the last step from which
  // the trip can still be on time.
  struct Label {
    int parent;
    int edge;
    int node;
    bool expanded = false;
    std::vector<ElapsedSteps> arrivals = {};
  };

  struct Priority {
    double bound = 0;
    // Under deterministic scenarios many bounds are equal. The path with the
    // most time to spare then goes first.
    double spare_steps = 0;
    auto operator<=>(const Priority&) const = default;
  };

  // Extends the extender's start.
  bool Extend(const ScenarioView& scenario, int edge, ElapsedSteps& after) {
    const ValueFunction values =
        scenario.UpperBoundAt(problem_.edges[edge].target);
    if (!extender_.Extend(*scenario.times, edge,
                          values.stored.empty() ? -1 : deadline_ - values.first,
                          after)) {
      return false;
    }
    masses_left_ -= 1 + std::ssize(after.masses);
    return masses_left_ >= 0;
  }

  bool Charge(size_t bytes) {
    return !kMaxSearchBytes.IsExceededBy(charge_.bytes() + bytes) &&
           charge_.bytes() + bytes <= most_bytes_ && charge_.Add(bytes).ok();
  }

  bool FindArrivals(Label& label, size_t& bytes) {
    label.arrivals.assign(scenarios_.size(), {0, {1}});
    for (size_t index = 0; index < scenarios_.size(); ++index) {
      ElapsedSteps& arrival = label.arrivals[index];
      if (label.parent != kNoLabel) {
        extender_.SetStart(labels_[label.parent].arrivals[index]);
        if (!Extend(scenarios_[index], label.edge, arrival)) return false;
      }
      const size_t more =
          sizeof(ElapsedSteps) + sizeof(double) * arrival.masses.capacity();
      if (!Charge(more)) return false;
      bytes += more;
    }
    return true;
  }

  // Whether an earlier label dominates this one. If not, it is remembered.
  bool IsDominated(int index) {
    if (!network_.timeline.is_constant()) return false;
    std::vector<int>& earlier = expanded_labels_[labels_[index].node];
    if (std::ranges::any_of(earlier, [&](int other) {
          return std::ranges::equal(labels_[other].arrivals,
                                    labels_[index].arrivals, Dominates);
        })) {
      return true;
    }
    if (!kMaxDominanceChecks.IsExceededBy(earlier.size() + 1)) {
      earlier.push_back(index);
    }
    return false;
  }

  bool Expand(int index) {
    best_child_ = {{}, kNoLabel};
    if (std::ssize(labels_) > max_labels_) return false;
    labels_[index].expanded = true;
    size_t bytes = 0;
    if (!FindArrivals(labels_[index], bytes)) return false;
    if (IsDominated(index)) {
      labels_[index].arrivals = std::vector<ElapsedSteps>();
      charge_.Remove(bytes);
      return true;
    }
    constexpr size_t kBytesPerChild = 256;
    const std::span<const int> all = network_.outgoing[labels_[index].node];
    if (!Charge(kBytesPerChild * (all.size() + 1))) return false;
    std::vector<std::pair<int, Priority>> children;  // With their edges.
    for (const int edge : all) {
      int at = index;
      int depth = 1;
      for (; at != kNoLabel && labels_[at].node != problem_.edges[edge].target;
           at = labels_[at].parent) {
        ++depth;
      }
      if (!meter_.Spend(kNanosPerPathEntry * depth)) return false;
      if (at == kNoLabel) children.emplace_back(edge, Priority());
    }
    for (size_t scenario = 0; scenario < scenarios_.size(); ++scenario) {
      extender_.SetStart(labels_[index].arrivals[scenario]);
      for (auto& [edge, priority] : children) {
        if (!AddToPriority(scenarios_[scenario], edge, priority)) return false;
      }
    }
    for (const auto& [edge, priority] : children) {
      AddChild(index, edge, priority);
    }
    return true;
  }

  bool AddToPriority(const ScenarioView& scenario, int edge,
                     Priority& priority) {
    if (!Extend(scenario, edge, scratch_)) return false;
    if (scratch_.masses.empty()) return true;
    const ValueFunction values =
        scenario.UpperBoundAt(problem_.edges[edge].target);
    double bound = 0;
    for (Steps left = deadline_ - scratch_.first;
         const double mass : scratch_.masses) {
      bound += mass * values(left--);
    }
    priority.bound += scenario.probability * bound;
    if (scenario.times->is_deterministic() && scenarios_.size() > 1) {
      priority.spare_steps +=
          scenario.probability * (deadline_ - scratch_.first - values.first);
    }
    return true;
  }

  void AddChild(int parent, int edge, Priority priority) {
    if (priority.bound <= best_.chance + kPathTolerance) return;
    const int node = problem_.edges[edge].target;
    if (node == problem_.destination) {
      best_ = {{edge}, std::min(priority.bound, 1.0)};
      for (int at = parent; at != 0; at = labels_[at].parent) {
        best_.edges.push_back(labels_[at].edge);
      }
      std::ranges::reverse(best_.edges);
      return;
    }
    const auto child = static_cast<int>(labels_.size());
    labels_.push_back({parent, edge, node});
    open_.emplace(priority, child);
    if (priority > best_child_.first) best_child_ = {priority, child};
  }

  const Network& network_;
  const Problem& problem_;
  const std::span<const ScenarioView> scenarios_;
  const Steps deadline_;
  SolveContext& context_;
  WorkMeter meter_;
  PathExtender extender_;
  MemoryCharge charge_;
  const size_t most_bytes_;
  int64_t masses_left_;
  const int64_t max_labels_;
  ElapsedSteps scratch_;
  std::vector<Label> labels_;
  absl::flat_hash_map<int, std::vector<int>> expanded_labels_;  // By node.
  std::priority_queue<std::pair<Priority, int>> open_;
  FixedPath best_;
  // The best child of the latest expansion.
  std::pair<Priority, int> best_child_ = {Priority{0, 0}, kNoLabel};
};

}  // namespace

BestPath FindBestPath(const Network& network,
                      std::span<const ScenarioView> scenarios, PathQuery query,
                      SolveContext& context) {
  context.Report({Progress::Phase::kSearching, 0});
  return PathSearch(network, scenarios, std::move(query), context).Search();
}

}  // namespace punctual::routing
