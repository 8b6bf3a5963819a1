#include <gmock/gmock.h>

#include "tests/support/checks.h"
#include "tests/support/matchers.h"
#include "tests/support/test_server.h"

namespace punctual::testing {
namespace {

void CheckRoundTrip(TestServer& server, const v1::SolveRequest& request) {
  const Reply reply = server.Solve(request).value();
  v1::Plan plan;
  if (request.has_routing()) {
    *plan.mutable_routing_policy() = reply.routing_policy;
  } else {
    *plan.mutable_item_policy() = reply.item_policy;
  }
  const absl::StatusOr<v1::Evaluation> evaluation =
      server.Evaluate(request, plan);
  ASSERT_EQ(evaluation.status(), absl::OkStatus());
  EXPECT_NEAR(evaluation->value(), reply.summary.value(), 1e-9);
  EXPECT_THAT(evaluation->warnings(), ::testing::IsEmpty());
}

TEST(Evaluate, GivesBackTheValueOfEverySolve) {
  using knapsack::Goal;
  using knapsack::Mode;
  TestServer server;
  ForSeeds(40, [&](Random& random) {
    routing::Problem trip = RandomNetwork(random, {.instant_share = 0.3});
    trip.origins = {0};
    CheckRoundTrip(server, RequestFor(trip));
    AddRandomCosts(random, trip);
    CheckRoundTrip(server, RequestFor(trip));
    for (const Mode mode :
         {Mode::kRepeat, Mode::kOnceInOrder, Mode::kOnceAnyOrder}) {
      v1::SolveRequest request = RequestFor(
          RandomKnapsack(random, {.mode = mode, .varies_with_time = true}));
      request.mutable_stochastic_knapsack()->set_prorate(random.Chance(0.3));
      CheckRoundTrip(server, request);
    }
    CheckRoundTrip(server,
                   RequestFor(RandomKnapsack(
                       random, {.varies_with_time = true, .arrivals = true})));
    CheckRoundTrip(server,
                   RequestFor(RandomKnapsack(random, {.goal = Goal::kCover})));
    for (const Mode mode : {Mode::kRepeat, Mode::kOnceInOrder}) {
      for (const Goal goal : {Goal::kPack, Goal::kCover}) {
        CheckRoundTrip(server,
                       RequestFor(RandomTargetKnapsack(random, {goal, mode})));
      }
    }
  });
  EXPECT_TRUE(server.BecomesIdle());
}

v1::SolveRequest TwoWays() {
  return RequestFromJson(
      R"({"routing": {"origin": "a", "destination": "c", "deadline": 4, "edges": [
    {"source": "a", "target": "b", "duration": {"samples": {"values": [1, 3]}}},
    {"source": "b", "target": "c", "duration": {"fixed": 2}},
    {"source": "a", "target": "c", "duration": {"fixed": 4}},
    {"source": "a", "target": "c", "duration": {"fixed": 5}},
    {"source": "a", "target": "a", "duration": {"fixed": 0}}]}})");
}

TEST(Evaluate, TakesAUsersOwnPlan) {
  TestServer server;
  const auto evaluate = [&](const std::string& json) {
    return server.Evaluate(TwoWays(), PlanFromJson(json)).value();
  };
  EXPECT_EQ(evaluate(R"({"path": {"nodes": ["a", "b", "c"]}})").value(), 0.5);
  EXPECT_EQ(evaluate(R"({"path": {"edges": [2]}})").value(), 1);
  EXPECT_EQ(evaluate(R"({"routing_policy": {"rows": [
    {"node": "a", "late_edge": 3, "runs": [{"first_step": 4, "last_step": 9, "next_node": "b"}]},
    {"node": "b", "late_next_node": "c"}]}})")
                .value(),
            0.5);
  const v1::Evaluation stuck = evaluate(
      R"({"routing_policy": {"rows": [{"node": "a", "late_edge": 0}]}})");
  EXPECT_EQ(stuck.value(), 0);
  EXPECT_EQ(stuck.warnings().at(0).code(), v1::Warning::CODE_INCOMPLETE_PLAN);
}

TEST(Evaluate, APolicyFindsEdgesThatHaveMovedAndKnowsItsRange) {
  TestServer server;
  v1::SolveRequest request = TwoWays();
  auto& edges = *request.mutable_routing()->mutable_edges();
  edges[2].set_id("quick");
  edges[3].set_id("slow");
  v1::Plan plan;
  *plan.mutable_routing_policy() = server.Solve(request)->routing_policy;
  edges.SwapElements(2, 3);
  edges.SwapElements(0, 1);
  EXPECT_EQ(server.Evaluate(request, plan)->value(), 1);
  EXPECT_EQ(
      server
          .Evaluate(
              request,
              PlanFromJson(
                  R"({"path": {"nodes": ["a", "c"], "edge_ids": ["slow"]}})"))
          ->value(),
      0);
  request.mutable_routing()->set_deadline(9);
  EXPECT_EQ(server.Evaluate(request, plan)->warnings().at(0).code(),
            v1::Warning::CODE_INCOMPLETE_PLAN);
}

TEST(Evaluate, APenaltyThatDwarfsTheAnswerGetsAWarning) {
  TestServer server;
  v1::SolveRequest request = TwoWays();
  request.mutable_routing()->mutable_edges(2)->set_cost(5);
  request.mutable_routing()->mutable_expected_cost()->set_late_penalty(1e6);
  EXPECT_EQ(server.Solve(request)->summary.warnings_size(), 0);
  request.mutable_routing()->mutable_expected_cost()->set_late_penalty(1e12);
  EXPECT_EQ(server.Solve(request)->summary.warnings().at(0).code(),
            v1::Warning::CODE_ROUND_OFF);
  EXPECT_EQ(
      server.Evaluate(request, PlanFromJson(R"({"path": {"edges": [2]}})"))
          ->warnings()
          .at(0)
          .code(),
      v1::Warning::CODE_ROUND_OFF);
}

TEST(Evaluate, SimulatesOnRequest) {
  v1::SimulationOptions options;
  const v1::Plan plan = PlanFromJson(R"({"path": {"edges": [0, 1]}})");
  TestServer server;
  const v1::Simulation simulation =
      server.Evaluate(TwoWays(), plan, &options)->simulation();
  EXPECT_EQ(simulation.value().count(), 10'000);
  EXPECT_NEAR(simulation.value().mean(), 0.5, 0.02);
  EXPECT_NEAR(simulation.value().mean_upper() - simulation.value().mean_lower(),
              0.0196, 1e-4);
  EXPECT_EQ(simulation.total().quantiles().rbegin()->value(), 5);
  options.set_runs(2'000'000);
  EXPECT_THAT(server.Evaluate(TwoWays(), plan, &options),
              IsInvalid("simulation.runs: is 2000000"));
}

TEST(Evaluate, ABadPlanIsNamed) {
  const v1::SolveRequest once =
      RequestFromJson(R"({"stochastic_knapsack": {"capacity": 3,
    "mode": "MODE_ONCE_ANY_ORDER", "items": [{"name": "x", "size": {"fixed": 1}, "value": 1}]}})");
  const v1::SolveRequest cover =
      RequestFromJson(R"({"stochastic_cover": {"demand": 3,
    "items": [{"name": "x", "size": {"fixed": 1}, "cost": 1}]}})");
  const std::vector<std::tuple<v1::SolveRequest, std::string, std::string>>
      cases = {
          {TwoWays(), "{}", "plan: must be a path or a routing_policy"},
          {TwoWays(), R"({"path": {"nodes": ["b", "c"]}})",
           R"(plan.path.nodes[0]: is "b", must be the origin)"},
          {TwoWays(), R"({"path": {"nodes": ["a", "b"]}})",
           R"(plan.path: ends at "b")"},
          {TwoWays(), R"({"path": {"nodes": ["a", "c"]}})",
           "plan.path.nodes[1]: several edges"},
          {TwoWays(), R"({"path": {"edges": [1]}})",
           R"(plan.path.edges[0]: is 1, which is no edge that leaves "a")"},
          {TwoWays(),
           R"({"routing_policy": {"rows": [{"node": "a", "late_edge": 4}]}})",
           "for ever"},
          {TwoWays(),
           R"({"routing_policy": {"rows": [{"node": "a", "runs": [{"last_step": 3, "edge": 0}, {"first_step": 2, "last_step": 4, "edge": 2}]}]}})",
           "plan.routing_policy.rows[0].runs[1].first_step: is 2"},
          {once, R"({"sequence": {"order": ["y"]}})",
           R"(plan.sequence.order[0]: unknown item "y")"},
          {once, R"({"sequence": {"order": ["x", "x"]}})", "twice"},
          {cover, R"({"step": 0.5, "sequence": {}})",
           "plan.step: is 0.5, but the problem's is 1"},
          {cover,
           R"({"item_policy": {"rows": [{"situation": {"done": ["x"]}}]}})",
           "situation.done: is only for"},
          {cover,
           R"({"item_policy": {"rows": [{"runs": [{"items": ["x", "x"]}]}]}})",
           R"(runs[0].items[1]: "x" is there twice)"},
          {cover, R"({"sequence": {}})", "plan: stops short of the demand"},
          {{}, "{}", "problem: has no problem"},
      };
  TestServer server;
  for (const auto& [problem, plan, message] : cases) {
    EXPECT_THAT(server.Evaluate(problem, PlanFromJson(plan)),
                IsInvalid(message));
  }
  EXPECT_TRUE(server.BecomesIdle());
}

}  // namespace
}  // namespace punctual::testing
