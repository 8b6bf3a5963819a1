#pragma once

#include <cassert>
#include <functional>
#include <memory>
#include <optional>
#include <queue>
#include <span>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/memory_budget.h"
#include "core/base/solve_context.h"
#include "core/routing/network/timeline.h"
#include "core/routing/network/travel_times.h"
#include "core/routing/problem.h"
#include "core/routing/work_costs.h"

namespace punctual::routing {

// The edges at each node, in one flat array.
class Adjacency {
 public:
  Adjacency() = default;
  // Groups the edges by `end`, leaving out those that start at the destination:
  // a trip ends there.
  Adjacency(const Problem& problem, int Edge::* end);

  std::span<const int> operator[](int node) const {
    return std::span(edges_).subspan(starts_[node],
                                     starts_[node + 1] - starts_[node]);
  }

 private:
  std::vector<int> starts_;
  std::vector<int> edges_;
};

// A validated problem, with the data that follow from its graph alone.
struct Network {
  explicit Network(const SolveContext& context) : charge(context.memory()) {}

  const Problem* problem = nullptr;
  Steps deadline = 0;
  Timeline timeline;
  // With scenarios, these are the pooled travel times.
  std::shared_ptr<const TravelTimes> times;
  Adjacency outgoing;
  Adjacency incoming;

  // The tree of least-expected-time (LET) paths to the destination. For each
  // node, `let_edge` is the first edge of its path and `let_time` is the path's
  // expected time. They are kNoEdge and infinity where there is no path.
  // The tree serves travellers who are late, so it is that of the deadline's
  // period.
  std::vector<int> let_edge;
  std::vector<double> let_time;
  // The nodes that can reach the destination, each after its successor in that
  // tree.
  std::vector<int> let_order;

  MemoryCharge charge;
};

// Validates the problem and builds its network. It runs to its end even past
// the time limit, since every answer holds at least the least-expected-time
// paths. The problem must outlive the network.
absl::StatusOr<Network> BuildNetwork(const Problem& problem,
                                     SolveContext& context);

// Changes the deadline, and with it the periods that a trip can meet. After an
// error, the network is unusable until a later call succeeds.
absl::Status SetDeadline(Network& network, Steps deadline,
                         SolveContext& context);

// A copy of the network with other travel times for the same periods.
absl::StatusOr<Network> WithTravelTimes(
    const Network& network, std::shared_ptr<const TravelTimes> times,
    SolveContext& context);

// The steps left after `elapsed`, in the user's unit, or kLate.
Steps StepsLeftAfter(const Network& network, double elapsed);

// The edge's mean duration if it is entered after `elapsed`.
double MeanDuration(const Network& network, int edge, double elapsed);

// Sums `measure(edge)` over the first origin's path in the LET tree.
template <typename Measure>
double SumOverLetPath(const Network& network, Measure measure) {
  double sum = 0;
  for (int edge = network.let_edge[network.problem->origins[0]];
       edge != kNoEdge;
       edge = network.let_edge[network.problem->edges[edge].target]) {
    sum += measure(edge);
  }
  return sum;
}

enum class Direction : uint8_t { kForward, kBackward };

// Dijkstra's algorithm from `sources`, along edges or against them, with
// lengths `length(edge, distance so far)` of at least 0. Distances of
// `unreached` or more are not recorded. Calls `settle(node, edge that led
// there)` in order of distance. Returns nothing if the solve is interrupted.
template <typename Distance, typename Length, typename Settle>
std::optional<std::vector<Distance>> ShortestDistances(
    const Network& network, Direction direction, std::span<const int> sources,
    Distance unreached, Length length, Settle settle, WorkMeter& meter) {
  const bool forward = direction == Direction::kForward;
  const Adjacency& adjacency = forward ? network.outgoing : network.incoming;
  std::vector<Distance> distances(network.problem->node_count, unreached);
  std::vector<int> via(distances.size(), kNoEdge);
  using Entry = std::pair<Distance, int>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
  for (const int source : sources) {
    if (distances[source] != 0) queue.emplace(0, source);
    distances[source] = 0;
  }
  while (!queue.empty()) {
    const auto [distance, node] = queue.top();
    queue.pop();
    if (!meter.Spend(kNanosPerQueuePop)) return std::nullopt;
    if (distance > distances[node]) continue;
    settle(node, via[node]);
    for (const int index : adjacency[node]) {
      if (!meter.Spend(kNanosPerEdgeScan)) return std::nullopt;
      const Edge& edge = network.problem->edges[index];
      const int next = forward ? edge.target : edge.source;
      const Distance farther = distance + length(index, distance);
      assert(farther >= distance);
      if (farther < distances[next]) {
        distances[next] = farther;
        via[next] = index;
        queue.emplace(farther, next);
      }
    }
  }
  return distances;
}

}  // namespace punctual::routing
