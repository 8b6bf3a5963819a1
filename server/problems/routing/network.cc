#include "server/problems/routing/network.h"

#include <algorithm>
#include <cstdint>
#include <string_view>
#include <utility>

#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "server/engine/clock.h"
#include "server/engine/fields.h"
#include "server/engine/time_function.h"
#include "server/problems/routing/durations.h"

namespace punctual::server {
namespace {

constexpr int64_t kNanosPerEdgeRead = 500;

// The memory for a node's name, its entries in the lists of nodes, and its rows
// of the tables.
constexpr size_t kBytesPerNode = Names::kBytesPerName + 96;
// The memory for a scenario, besides the text of its name in the table of names
// and in the summary.
constexpr size_t kBytesPerNamedScenario = Names::kBytesPerName + 128;

routing::Method DecodeMethod(v1::Routing::Method method) {
  if (method == v1::Routing::METHOD_DIRECT) return routing::Method::kDirect;
  return method == v1::Routing::METHOD_ZERO_DELAY ? routing::Method::kZeroDelay
                                                  : routing::Method::kHybrid;
}

absl::Status DecodeTimeOfDay(const v1::Routing& message, RoutingNetwork& out) {
  out.unit = message.unit();
  if (message.periods().empty()) return absl::OkStatus();
  if (out.unit == v1::TIME_UNIT_UNSPECIFIED) {
    return InvalidField("unit", "is required with periods");
  }
  PUNCTUAL_ASSIGN_OR_RETURN(out.periods, DecodePeriods(message));
  const double seconds_per_unit = SecondsPerUnit(out.unit);
  routing::TimeOfDay time_of_day;
  time_of_day.day = kSecondsPerDay / seconds_per_unit;
  for (const double start : out.periods.starts) {
    time_of_day.period_starts.push_back(start / seconds_per_unit);
  }
  out.problem.time_of_day = std::move(time_of_day);
  return absl::OkStatus();
}

absl::Status AddScenario(const v1::Routing::Scenario& message, int count,
                         RoutingNetwork& out) {
  PUNCTUAL_RETURN_IF_ERROR(
      out.scenarios.AddNew("name", message.name(), "scenarios"));
  if (message.has_probability() == out.problem.scenarios_are_sample) {
    return InvalidField("probability",
                        message.has_probability()
                            ? "is given, but scenarios[0] has none; give it "
                              "for all scenarios or for none"
                            : "is required, since scenarios[0] has one");
  }
  out.problem.scenarios.push_back(
      {message.has_probability() ? message.probability() : 1.0 / count,
       message.has_factor() ? message.factor() : 1});
  return out.charge.Add(kBytesPerNamedScenario + 2 * message.name().size());
}

absl::Status DecodeScenarios(const v1::Routing& message, RoutingNetwork& out) {
  const int count = message.scenarios_size();
  PUNCTUAL_RETURN_IF_ERROR(
      CheckAtMost("scenarios", count, routing::kMaxScenarios));
  out.problem.scenarios_are_sample =
      count > 0 && !message.scenarios(0).has_probability();
  for (int i = 0; i < count; ++i) {
    PUNCTUAL_RETURN_IF_ERROR(
        Within("scenarios", i, AddScenario(message.scenarios(i), count, out)));
  }
  return absl::OkStatus();
}

absl::StatusOr<int> InternNode(std::string_view field, const std::string& name,
                               RoutingNetwork& out) {
  const int known = out.nodes.size();
  PUNCTUAL_ASSIGN_OR_RETURN(const int node, out.nodes.Intern(field, name));
  if (node == known) {
    PUNCTUAL_RETURN_IF_ERROR(out.charge.Add(kBytesPerNode + name.size()));
  }
  return node;
}

absl::Status AddEdge(const v1::Routing::Edge& message, bool allows_cost,
                     EdgeDurationDecoder& durations, RoutingNetwork& out) {
  PUNCTUAL_RETURN_IF_ERROR(CheckNameLength("id", message.id()));
  routing::Edge edge;
  PUNCTUAL_ASSIGN_OR_RETURN(edge.source,
                            InternNode("source", message.source(), out));
  PUNCTUAL_ASSIGN_OR_RETURN(edge.target,
                            InternNode("target", message.target(), out));
  PUNCTUAL_RETURN_IF_ERROR(durations.Decode(message, edge));
  if (message.price_case() != v1::Routing::Edge::PRICE_NOT_SET &&
      !allows_cost) {
    return InvalidField(message.has_cost() ? "cost" : "cost_by_time",
                        "has no effect without routing.expected_cost");
  }
  PUNCTUAL_ASSIGN_OR_RETURN(
      edge.cost,
      DecodeTimeFunction(message.cost(), message.has_cost_by_time(),
                         message.cost_by_time(), "cost_by_time", out.charge));
  out.problem.edges.push_back(std::move(edge));
  out.edge_ids.push_back(message.id());
  out.longest_id = std::max(out.longest_id, message.id().size());
  return out.charge.Add(2 * sizeof(std::string) + message.id().size());
}

// Periods or scenarios that nothing refers to usually mean that the labels of a
// log were left out.
absl::Status CheckConditionsAreUsed(const v1::Routing& message,
                                    const EdgeDurationDecoder& durations) {
  if (!message.periods().empty() && !durations.has_seen_period()) {
    return InvalidField("periods",
                        "has no effect, since no edge has sample_periods or a "
                        "conditional duration for a period");
  }
  if (message.scenarios().empty() || durations.has_seen_scenario() ||
      std::ranges::any_of(message.scenarios(),
                          &v1::Routing::Scenario::has_factor)) {
    return absl::OkStatus();
  }
  return InvalidField("scenarios",
                      "has no effect, since none has a factor, and no edge has "
                      "sample_scenarios or a conditional duration for one");
}

}  // namespace

absl::Status DecodeRoutingNetwork(const Task& task, RoutingNetwork& out,
                                  SolveContext& context) {
  const v1::Routing& message = task.request.routing();
  routing::Problem& problem = out.problem;
  problem.grid = task.grid;
  problem.method = DecodeMethod(message.method());
  PUNCTUAL_RETURN_IF_ERROR(DecodeTimeOfDay(message, out));
  PUNCTUAL_RETURN_IF_ERROR(DecodeScenarios(message, out));

  PUNCTUAL_RETURN_IF_ERROR(Require("edges", !message.edges().empty()));
  PUNCTUAL_RETURN_IF_ERROR(
      out.charge.Add(sizeof(routing::Edge) * message.edges_size()));
  problem.edges.reserve(message.edges_size());
  EdgeDurationDecoder durations(task, out.periods, out.scenarios, out.charge,
                                context);
  WorkMeter meter = WorkMeter::PastTimeLimit(context);
  for (int i = 0; i < message.edges_size(); ++i) {
    PUNCTUAL_RETURN_IF_ERROR(
        Within("edges", i,
               AddEdge(message.edges(i), message.has_expected_cost(), durations,
                       out)));
    if (!meter.Spend(kNanosPerEdgeRead)) return context.error();
  }
  problem.node_count = out.nodes.size();
  return CheckConditionsAreUsed(message, durations);
}

}  // namespace punctual::server
