#include "core/routing/network/network.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "core/base/status_macros.h"
#include "core/routing/network/validate.h"
#include "core/routing/policy.h"
#include "core/routing/work_costs.h"

namespace punctual::routing {
namespace {

// These sizes cover the network, and the working arrays of windows and shortest
// paths.
constexpr size_t kBytesPerNode = 96;
constexpr size_t kBytesPerEdge = 32;

// A network that has only its adjacency lists.
absl::StatusOr<Network> GraphOf(const Problem& problem, SolveContext& context) {
  Network network(context);
  network.problem = &problem;
  PUNCTUAL_RETURN_IF_ERROR(
      network.charge.Add(kBytesPerNode * problem.node_count +
                         kBytesPerEdge * problem.edges.size()));
  WorkMeter meter = WorkMeter::PastTimeLimit(context);
  network.outgoing = Adjacency(problem, &Edge::source);
  if (!meter.Spend(std::ssize(problem.edges))) return context.error();
  network.incoming = Adjacency(problem, &Edge::target);
  return network;
}

absl::Status FindLetTree(Network& network, SolveContext& context) {
  WorkMeter meter = WorkMeter::PastTimeLimit(context);
  network.let_order.clear();
  network.let_edge.assign(network.problem->node_count, kNoEdge);
  auto times = ShortestDistances(
      network, Direction::kBackward, {&network.problem->destination, 1},
      std::numeric_limits<double>::infinity(),
      [&](int edge, double) { return network.times->profile(edge).mean; },
      [&](int node, int edge) {
        network.let_edge[node] = edge;
        network.let_order.push_back(node);
      },
      meter);
  if (!times.has_value()) return context.error();
  network.let_time = *std::move(times);
  return absl::OkStatus();
}

}  // namespace

Adjacency::Adjacency(const Problem& problem, int Edge::* end)
    : starts_(problem.node_count + 2) {
  const auto wanted = [&](const Edge& edge) {
    return edge.source != problem.destination;
  };
  // A counting sort, shifted by one so that filling leaves the starts behind.
  for (const Edge& edge : problem.edges) {
    if (wanted(edge)) ++starts_[edge.*end + 2];
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  edges_.resize(starts_.back());
  for (int index = 0; const Edge& edge : problem.edges) {
    if (wanted(edge)) edges_[starts_[edge.*end + 1]++] = index;
    ++index;
  }
}

absl::StatusOr<Network> BuildNetwork(const Problem& problem,
                                     SolveContext& context) {
  context.Report({Progress::Phase::kPreparing, 0});
  PUNCTUAL_ASSIGN_OR_RETURN(const Steps deadline,
                            ValidateProblem(problem, context));
  PUNCTUAL_ASSIGN_OR_RETURN(Network network, GraphOf(problem, context));
  PUNCTUAL_RETURN_IF_ERROR(SetDeadline(network, deadline, context));
  return network;
}

absl::Status SetDeadline(Network& network, Steps deadline,
                         SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(Timeline timeline,
                            TimelineOf(*network.problem, deadline));
  const bool keeps_times =
      network.times != nullptr && timeline.periods == network.timeline.periods;
  network.deadline = deadline;
  network.timeline = std::move(timeline);
  if (keeps_times) return absl::OkStatus();
  network.times = nullptr;
  PUNCTUAL_ASSIGN_OR_RETURN(
      network.times,
      TravelTimes::Create(*network.problem, network.timeline.periods, kAny,
                          context));
  return FindLetTree(network, context);
}

Steps StepsLeftAfter(const Network& network, double elapsed) {
  const double steps = std::round(elapsed / network.problem->grid.step);
  return static_cast<Steps>(std::max<double>(network.deadline - steps, kLate));
}

double MeanDuration(const Network& network, int edge, double elapsed) {
  const int slot = network.timeline.At(StepsLeftAfter(network, elapsed)).slot;
  return network.times->profile(network.times->EntryOf(edge, slot)).mean;
}

absl::StatusOr<Network> WithTravelTimes(
    const Network& network, std::shared_ptr<const TravelTimes> times,
    SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(Network other, GraphOf(*network.problem, context));
  other.deadline = network.deadline;
  other.timeline = network.timeline;
  other.times = std::move(times);
  PUNCTUAL_RETURN_IF_ERROR(FindLetTree(other, context));
  return other;
}

}  // namespace punctual::routing
