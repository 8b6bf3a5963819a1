#include <gmock/gmock.h>

#include <cmath>

#include "tests/support/matchers.h"
#include "tests/support/test_server.h"

namespace punctual::testing {
namespace {

v1::SolveRequest OneEdge() {
  return RequestFromJson(R"({"routing": {
    "edges": [{"source": "a", "target": "b", "duration": {"fixed": 1}}],
    "origin": "a", "destination": "b", "deadline": 5}})");
}

TEST(Refusals, BadInputNamesItsFieldAndTheServerCarriesOn) {
  TestServer server;
  v1::SolveRequest request = OneEdge();
  const auto routing = [&] { return request.mutable_routing(); };
  const auto edge = [&] { return routing()->mutable_edges(0); };
  const auto expect = [&](const std::string& message) {
    EXPECT_THAT(server.Solve(request), IsInvalid(message));
    request = OneEdge();
    EXPECT_EQ(server.Solve(request)->summary.value(), 1);
  };

  request.Clear();
  expect("request: has no problem");
  edge()->mutable_duration()->set_fixed(-1);
  expect("routing.edges[0].duration.fixed: is -1, must be at least 0");
  edge()->mutable_duration()->set_fixed(NAN);
  expect("routing.edges[0].duration.fixed: is NaN");
  edge()->mutable_duration()->mutable_discrete()->add_values(1);
  edge()->mutable_duration()->mutable_discrete()->add_probabilities(1.1);
  expect(
      "routing.edges[0].duration.discrete.probabilities: sum is 1.1, must be "
      "1");
  edge()->mutable_duration()->mutable_lognormal()->set_mean(1);
  expect("routing.edges[0].duration.lognormal.sd: is required");
  edge()->clear_duration();
  expect("routing.edges[0].duration: is required");
  edge()->clear_target();
  expect("routing.edges[0].target: is required");
  edge()->set_source(std::string(100'000, 'x'));
  expect("has 100000 bytes, must have at most 256");
  routing()->set_origin("nowhere");
  expect(R"(routing.origin: unknown node "nowhere")");
  routing()->set_origin("A");
  expect(R"(unknown node "A"; there is "a")");
  routing()->clear_origin();
  expect("routing.origin: is required");
  routing()->clear_deadline();
  expect("routing.deadline: is required");
  routing()->set_deadline(1e15);
  expect("routing.deadline: is 1e+15, which is more than 10000000 steps");
  edge()->set_cost(1);
  expect("routing.edges[0].cost: has no effect without");
  routing()->mutable_expected_cost();
  expect("routing.expected_cost.late_penalty: is required");
  routing()->set_probability(1);
  expect("routing.probability: is 1, must be from 1e-9 to 0.999999");
  routing()->set_method(static_cast<v1::Routing::Method>(77));
  expect("routing.method: is 77");
  request.mutable_grid()->set_step(0);
  expect("grid.step: is 0, must be above 0");
  request.mutable_options()->set_epsilon(NAN);
  expect("options.epsilon: is NaN");
  request.mutable_options()->mutable_time_limit()->set_seconds(-1);
  expect("options.time_limit: is -1");
  request.mutable_options()->mutable_tables()->set_values(
      v1::TableOptions::SCOPE_NAMED);
  request.mutable_options()->mutable_tables()->add_names("c");
  expect(R"(options.tables.names[0]: unknown node "c")");
  v1::Routing::Edge::GetReflection()->MutableUnknownFields(edge())->AddVarint(
      99, 1);
  expect("routing.edges[0]: has field number 99");
  EXPECT_TRUE(server.BecomesIdle());
}

TEST(Refusals, TooLargeGivesTheNeedTheLimitAndARemedy) {
  server::Config config;
  config.memory.solves = 10 << 20;
  TestServer server(config);
  EXPECT_THAT(server.Solve(EndlessRequest()),
              FailsWith(absl::StatusCode::kResourceExhausted,
                        "MiB of memory and the limit is 10.0 MiB; use a "
                        "larger grid.step"));
  EXPECT_TRUE(server.Solve(OneEdge()).ok());
}

TEST(Refusals, TooLargeSuggestsNoStepWithoutAGrid) {
  // The distances between 1,000 nodes take 8 MB, though the request is small.
  v1::SolveRequest request;
  for (int node = 0; node < 1000; ++node) {
    auto& edge = *request.mutable_tour()->add_edges();
    edge.set_source(std::to_string(node));
    edge.set_target(std::to_string((node + 1) % 1000));
    edge.set_length(1);
  }
  server::Config config;
  config.memory.solves = 2 << 20;
  EXPECT_THAT(TestServer(config).Solve(request),
              FailsWith(absl::StatusCode::kResourceExhausted,
                        "the limit is 2.0 MiB; send a smaller problem"));
}

TEST(Refusals, ATableOfBillionsOfValues) {
  v1::SolveRequest request = OneEdge();
  v1::Routing& routing = *request.mutable_routing();
  for (int node = 0; node < 300; ++node) {
    *routing.add_edges() = routing.edges(0);
    routing.mutable_edges(node + 1)->set_source(std::to_string(node));
  }
  routing.set_deadline(1e7);
  request.mutable_options()->mutable_tables()->set_values(
      v1::TableOptions::SCOPE_ALL);
  EXPECT_THAT(
      TestServer().Solve(request),
      FailsWith(absl::StatusCode::kResourceExhausted, "options.tables"));
}

TEST(Refusals, AFullQueueIsUnavailable) {
  server::Config config;
  config.workers = 1;
  config.queue_limit = 0;
  TestServer server(config);
  const auto running = server.Open(EndlessRequest());
  ASSERT_TRUE(running->AwaitPhase(v1::Progress::PHASE_SOLVING));
  EXPECT_THAT(server.Solve(OneEdge()),
              FailsWith(absl::StatusCode::kUnavailable, "busy"));
  running->context.TryCancel();
}

}  // namespace
}  // namespace punctual::testing
