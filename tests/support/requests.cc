#include "tests/support/requests.h"

#include <gmock/gmock.h>

#include "cli/readers/formats/message_file.h"
#include "server/engine/options.h"
#include "tests/oracles/grid_law.h"

namespace punctual::testing {
namespace {

template <typename Message>
Message FromJson(const std::string& json) {
  Message message;
  cli::Notes notes;
  EXPECT_EQ(cli::ParseMessage(json, cli::MessageFormat::kJson, message, notes),
            absl::OkStatus());
  return message;
}

v1::SolveRequest RequestOn(const Grid& grid) {
  v1::SolveRequest request;
  *request.mutable_grid() = server::EncodeGrid(grid);
  return request;
}

v1::Distribution DenseUpTo(const Distribution& law, double horizon,
                           const Grid& grid) {
  v1::Distribution message;
  double rest = 1;
  for (const double mass :
       oracles::GridLaw(law, grid, oracles::StepsToReach(horizon, grid))) {
    message.mutable_dense()->add_probabilities(std::max(mass, 0.0));
    rest -= mass;
  }
  message.mutable_dense()->add_probabilities(std::max(rest, 0.0));
  return message;
}

v1::TimeFunction PointsOf(const TimeFunction& function) {
  v1::TimeFunction message;
  for (const double time : function.times) message.add_times(time);
  for (const double value : function.values) message.add_values(value);
  if (function.is_constant()) {
    message.add_times(0);
    message.add_values(function.constant);
  }
  return message;
}

template <typename Message>
auto& AddItem(Message& message) {
  auto& item = *message.add_items();
  item.set_name("i" + std::to_string(message.items_size() - 1));
  return item;
}

}  // namespace

v1::SolveRequest RequestFromJson(const std::string& json) {
  return FromJson<v1::SolveRequest>(json);
}

v1::Plan PlanFromJson(const std::string& json) {
  return FromJson<v1::Plan>(json);
}

v1::SolveRequest RequestFor(const routing::Problem& problem) {
  const auto name = [](int node) { return "n" + std::to_string(node); };
  v1::SolveRequest request = RequestOn(problem.grid);
  v1::Routing& routing = *request.mutable_routing();
  for (const routing::Edge& edge : problem.edges) {
    v1::Routing::Edge& added = *routing.add_edges();
    added.set_source(name(edge.source));
    added.set_target(name(edge.target));
    *added.mutable_duration() =
        DenseUpTo(edge.duration, problem.deadline, problem.grid);
    if (problem.penalties.has_value()) {
      *added.mutable_cost_by_time() = PointsOf(edge.cost);
    }
  }
  // A node exists only by being named in an edge.
  for (int node = 0; node < problem.node_count; ++node) {
    v1::Routing::Edge& loop = *routing.add_edges();
    loop.set_source(name(node));
    loop.set_target(name(node));
    loop.mutable_duration()->set_fixed(1e9);
  }
  routing.set_origin(name(problem.origins[0]));
  if (problem.origins.size() > 1) routing.set_all_origins(true);
  routing.set_destination(name(problem.destination));
  routing.set_deadline(problem.deadline);
  if (problem.penalties.has_value()) {
    routing.mutable_expected_cost()->set_late_penalty(problem.penalties->late);
    *routing.mutable_expected_cost()->mutable_arrival_penalty() =
        PointsOf(problem.penalties->arrival);
  }
  return request;
}

v1::SolveRequest RequestFor(const knapsack::Problem& problem) {
  v1::SolveRequest request = RequestOn(problem.grid);
  for (const knapsack::Item& item : problem.items) {
    const v1::Distribution size =
        DenseUpTo(item.size, problem.capacity, problem.grid);
    if (problem.goal == knapsack::Goal::kCover) {
      request.mutable_stochastic_cover()->set_demand(problem.capacity);
      auto& added = AddItem(*request.mutable_stochastic_cover());
      *added.mutable_size() = size;
      *added.mutable_cost_by_time() = PointsOf(item.worth);
      continue;
    }
    v1::StochasticKnapsack& message = *request.mutable_stochastic_knapsack();
    message.set_capacity(problem.capacity);
    message.set_mode(static_cast<v1::StochasticKnapsack::Mode>(
        1 + static_cast<int>(problem.mode)));
    auto& added = AddItem(message);
    *added.mutable_size() = size;
    *added.mutable_value_by_time() = PointsOf(item.worth);
    if (item.arrival.has_value()) {
      *added.mutable_arrival_probability_by_time() = PointsOf(*item.arrival);
    }
  }
  return request;
}

v1::SolveRequest RequestFor(const knapsack::TargetProblem& problem) {
  const bool packs = problem.goal == knapsack::Goal::kPack;
  v1::SolveRequest request = RequestOn(problem.grid);
  v1::TargetKnapsack& message = *request.mutable_target_knapsack();
  for (const knapsack::TargetItem& item : problem.items) {
    auto& added = AddItem(message);
    added.set_size(item.size);
    *(packs ? added.mutable_value() : added.mutable_cost()) =
        DenseUpTo(item.worth, problem.target, problem.grid);
  }
  packs ? message.set_capacity(problem.capacity)
        : message.set_demand(problem.capacity);
  packs ? message.set_target(problem.target)
        : message.set_budget(problem.target);
  message.set_mode(static_cast<v1::TargetKnapsack::Mode>(
      1 + static_cast<int>(problem.mode)));
  return request;
}

v1::SolveRequest EndlessRequest() {
  return RequestFromJson(R"({"routing": {
    "edges": [
      {"source": "a", "target": "b", "duration": {"exponential": {"mean": 1e6}}},
      {"source": "b", "target": "c", "duration": {"exponential": {"mean": 1e6}}}],
    "origin": "a", "destination": "c", "deadline": 3e6,
    "method": "METHOD_DIRECT"}})");
}

}  // namespace punctual::testing
