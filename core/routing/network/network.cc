#include "core/routing/network/network.h"

#include <limits>
#include <numeric>

#include "absl/strings/str_cat.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/routing/work_costs.h"

namespace punctual::routing {
namespace {

// These sizes cover the network, and the working arrays of windows and shortest
// paths.
constexpr size_t kBytesPerNode = 96;
constexpr size_t kBytesPerEdge = sizeof(Profile) + 32;

absl::Status CheckNode(std::string_view field, int node, int node_count) {
  if (node >= 0 && node < node_count) return absl::OkStatus();
  return InvalidField(field, absl::StrCat("is node ", node, ", but there are ",
                                          node_count, " nodes"));
}

absl::Status CheckEdge(const Edge& edge, int node_count) {
  PUNCTUAL_RETURN_IF_ERROR(CheckNode("source", edge.source, node_count));
  PUNCTUAL_RETURN_IF_ERROR(CheckNode("target", edge.target, node_count));
  PUNCTUAL_RETURN_IF_ERROR(Validate(edge.cost, "cost"));
  return Within("duration", Validate(edge.duration));
}

absl::Status CheckEnds(const Problem& problem) {
  for (const int origin : problem.origins) {
    PUNCTUAL_RETURN_IF_ERROR(
        CheckNode("routing.origin", origin, problem.node_count));
  }
  return CheckNode("routing.destination", problem.destination,
                   problem.node_count);
}

absl::Status CheckObjective(const Problem& problem) {
  // Chances nearer to 0 or 1 are too near the round-off.
  constexpr double kMinProbability = 1e-9;
  constexpr double kMaxProbability = 0.999999;
  if (problem.origins.empty()) return InvalidField("origin", "is required");
  if (const double chance = problem.probability.value_or(0.5);
      !(chance >= kMinProbability && chance <= kMaxProbability)) {
    return InvalidField("probability", "is " + FormatNumber(chance) +
                                           ", must be from 1e-9 to 0.999999");
  }
  if (!problem.penalties.has_value()) return absl::OkStatus();
  if (problem.probability.has_value() || problem.fixed_paths) {
    return InvalidField(problem.fixed_paths ? "fixed_paths" : "probability",
                        "cannot be given together with expected_cost");
  }
  PUNCTUAL_RETURN_IF_ERROR(
      CheckNonNegative("expected_cost.late_penalty", problem.penalties->late));
  return Validate(problem.penalties->arrival, "expected_cost.arrival_penalty",
                  "expected_cost.arrival_penalty", kMaxMagnitude);
}

bool FindLetTree(Network& network, WorkMeter& meter) {
  network.let_edge.assign(network.problem->node_count, kNoEdge);
  auto times = ShortestDistances(
      network, Direction::kBackward, {&network.problem->destination, 1},
      std::numeric_limits<double>::infinity(),
      [&](int edge) { return network.profiles[edge].mean; },
      [&](int node, int edge) {
        network.let_edge[node] = edge;
        network.let_order.push_back(node);
      },
      meter);
  if (!times.has_value()) return false;
  network.let_time = *std::move(times);
  return true;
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
  Network network(context);
  network.problem = &problem;
  PUNCTUAL_RETURN_IF_ERROR(Within("grid", Validate(problem.grid)));
  PUNCTUAL_ASSIGN_OR_RETURN(
      network.deadline,
      HorizonSteps("routing.deadline", problem.deadline, problem.grid));
  PUNCTUAL_RETURN_IF_ERROR(CheckEnds(problem));
  PUNCTUAL_RETURN_IF_ERROR(Within("routing", CheckObjective(problem)));
  PUNCTUAL_RETURN_IF_ERROR(
      network.charge.Add(kBytesPerNode * problem.node_count +
                         kBytesPerEdge * problem.edges.size()));

  WorkMeter meter = WorkMeter::PastTimeLimit(context);
  network.profiles.reserve(problem.edges.size());
  for (const Edge& edge : problem.edges) {
    PUNCTUAL_RETURN_IF_ERROR(Within("routing.edges", network.profiles.size(),
                                    CheckEdge(edge, problem.node_count)));
    network.profiles.push_back(ProfileOf(edge.duration, problem.grid));
    if (!meter.Spend(kNanosPerEdgeProfile + network.profiles.back().cells)) {
      return context.error();
    }
  }
  network.outgoing = Adjacency(problem, &Edge::source);
  if (!meter.Spend(std::ssize(problem.edges))) return context.error();
  network.incoming = Adjacency(problem, &Edge::target);
  if (!FindLetTree(network, meter)) return context.error();
  return network;
}

}  // namespace punctual::routing
