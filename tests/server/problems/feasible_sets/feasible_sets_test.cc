#include <gmock/gmock.h>

#include "absl/strings/str_cat.h"
#include "tests/support/matchers.h"
#include "tests/support/test_server.h"

namespace punctual::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

constexpr const char* kThreeJobs = R"({"sequencing": {
  "jobs": [{"name": "a", "duration": 2, "due": 2}, {"name": "b", "duration": 1, "due": 2},
           {"name": "c", "duration": 0.5, "due": 9}],
  "precedences": [{"before": "a", "after": "b"}],
  "objective": "OBJECTIVE_WEIGHTED_COMPLETION",
  "variants": [{"objective": "OBJECTIVE_MAX_LATENESS"}, {"jobs": [{"name": "c", "weight": 0}]}]}})";
constexpr const char* kThreeTasks = R"({"line_balancing": {"cycle_time": 0.3,
  "tasks": [{"name": "a", "duration": 0.1}, {"name": "b", "duration": 0.2},
            {"name": "c", "duration": 0.3}],
  "precedences": [{"before": "b", "after": "c"}]}})";
constexpr const char* kRods = R"({"bin_packing": {"capacity": 10,
  "items": [{"name": "long", "size": 6, "count": 2}, {"name": "short", "size": 2, "count": 4}]}})";
constexpr const char* kOneWayRing = R"({"tour": {"edges": [
  {"source": "a", "target": "b", "length": 1}, {"source": "b", "target": "c", "length": 2},
  {"source": "c", "target": "a", "length": 4}]}})";

// A complete graph, which no bound helps with.
v1::SolveRequest HardArrangement(int nodes) {
  v1::SolveRequest request;
  for (int pair = 0; pair < nodes * nodes; ++pair) {
    auto& edge = *request.mutable_linear_arrangement()->add_edges();
    edge.set_source(absl::StrCat("node ", pair / nodes));
    edge.set_target(absl::StrCat("node ", pair % nodes));
    edge.set_weight(pair * pair % 101);
  }
  return request;
}

TEST(Sets, ASummaryHasThePlanOfEachVariant) {
  TestServer server;
  const Reply reply = server.Solve(RequestFromJson(kThreeJobs)).value();
  EXPECT_EQ(reply.summary.value(), 0.5 + 2.5 + 3.5);
  EXPECT_EQ(reply.summary.method(), "METHOD_RULE");
  EXPECT_FALSE(reply.summary.has_grid());
  EXPECT_EQ(reply.summary.tables().chunk_count(), 0);
  const v1::SequencingSummary& answer = reply.summary.sequencing();
  EXPECT_THAT(answer.order(), ElementsAre("c", "a", "b"));
  EXPECT_THAT(answer.completion_times(), ElementsAre(0.5, 2.5, 3.5));
  ASSERT_EQ(answer.variants_size(), 2);
  EXPECT_EQ(answer.variants(0).value(), 1);
  EXPECT_EQ(answer.variants(1).bound(), 5);
  EXPECT_THAT(answer.variants(1).order(), ElementsAre("a", "b", "c"));
}

TEST(Sets, FollowingTheStreamedTableGivesTheValue) {
  v1::SolveRequest request = HardArrangement(14);
  request.mutable_options()->mutable_tables()->set_policy(
      v1::TableOptions::SCOPE_ALL);
  TestServer server;
  const Reply reply = server.Solve(request).value();
  EXPECT_GT(reply.summary.tables().chunk_count(), 1);
  ASSERT_EQ(reply.sets.rows_size(), (1 << 14) - 1);
  EXPECT_FALSE(reply.sets.rows(0).has_value());
  v1::Plan plan;
  auto& done = *plan.mutable_sequence()->mutable_order();
  for (const v1::SetTable::Row& row : reply.sets.rows()) {
    if (std::ranges::is_permutation(row.done(), done)) *done.Add() = row.next();
  }
  EXPECT_EQ(server.Evaluate(request, plan)->value(), reply.summary.value());
}

TEST(Sets, ATourHasARowForEachSetAndLastNode) {
  v1::SolveRequest request = RequestFromJson(kOneWayRing);
  request.mutable_options()->mutable_tables()->set_values(
      v1::TableOptions::SCOPE_ALL);
  const v1::SetTable table = TestServer().Solve(request)->sets;
  ASSERT_EQ(table.rows_size(), 3);
  EXPECT_THAT(table.rows(1).done(), ElementsAre("a", "b"));
  EXPECT_EQ(table.rows(1).at(), "b");
  EXPECT_EQ(table.rows(1).value(), 6);
  EXPECT_EQ(table.rows(1).next(), "");
}

TEST(Sets, ProgressHasTheBestPlanAndBoundSoFar) {
  TestServer server;
  const auto call = server.Open(HardArrangement(60));
  v1::SolveResponse response;
  while (call->stream->Read(&response) && !response.progress().has_bound()) {
  }
  EXPECT_EQ(response.progress().phase(), v1::Progress::PHASE_SEARCHING);
  EXPECT_GT(response.progress().value(), response.progress().bound());
  call->context.TryCancel();
  EXPECT_TRUE(absl::IsCancelled(call->Finish().status()));
  EXPECT_TRUE(server.BecomesIdle());
}

TEST(Sets, ATimeLimitOrEpsilonEndsASearch) {
  TestServer server;
  v1::SolveRequest request = HardArrangement(60);
  request.mutable_options()->mutable_time_limit()->set_nanos(1);
  v1::Summary summary = server.Solve(request)->summary;
  EXPECT_EQ(summary.limit(), v1::LIMIT_TIME);
  EXPECT_EQ(summary.linear_arrangement().order_size(), 60);
  request.clear_options();
  request.mutable_options()->set_epsilon(0.9);
  summary = server.Solve(request)->summary;
  EXPECT_EQ(summary.termination(), v1::TERMINATION_WITHIN_EPSILON);
}

TEST(Sets, NoPlanIsAnAnswerWithItsReason) {
  TestServer server;
  for (
      const auto& [json, reason] :
      std::vector<std::pair<const char*, const char*>>{
          {R"({"line_balancing": {"cycle_time": 2, "tasks": [{"name": "a", "duration": 2.5}]}})",
           R"(task "a" takes 2.5, more than the cycle time of 2)"},
          {R"({"bin_packing": {"capacity": 2, "items": [{"name": "a", "size": 3}]}})",
           R"(item "a" has size 3)"},
          {R"({"tour": {"edges": [{"source": "a", "target": "b", "length": 1}]}})",
           R"(no way leads back to "a")"},
          {R"({"tour": {"matrix": [{"lengths": [0, "Infinity"]}, {"lengths": [1, 0]}]}})",
           R"(no way leads from "1" to "2")"},
          {R"({"tour": {"symmetric": true, "edges": [{"source": "a", "target": "b", "length": 1},
                {"source": "b", "target": "c", "length": 1}]}})",
           "no way visits each exactly once"}}) {
    const v1::Summary summary =
        server.Solve(RequestFromJson(json)).value().summary;
    EXPECT_EQ(summary.termination(), v1::TERMINATION_INFEASIBLE);
    EXPECT_FALSE(summary.has_value());
    EXPECT_THAT(summary.infeasibility(), HasSubstr(reason));
  }
}

TEST(Sets, WarnsOfLookAlikesAndDroppedDigits) {
  const v1::Summary summary =
      TestServer()
          .Solve(RequestFromJson(R"({"bin_packing": {"capacity": 1,
      "items": [{"name": "a", "size": 0.3333333333333333}, {"name": "A", "size": 0.5}]}})"))
          ->summary;
  ASSERT_EQ(summary.warnings_size(), 2);
  EXPECT_EQ(summary.warnings(0).code(), v1::Warning::CODE_SIMILAR_NAMES);
  EXPECT_EQ(summary.warnings(1).code(), v1::Warning::CODE_ROUND_OFF);
}

TEST(Sets, BadRequestsNameThePlaceAndTheCause) {
  TestServer server;
  for (
      const auto& [json, message] :
      std::vector<std::pair<const char*, const char*>>{
          {R"({"sequencing": {}})", "sequencing.objective: is required"},
          {R"({"sequencing": {"objective": 9}})", "sequencing.objective: is 9"},
          {R"({"sequencing": {"objective": 2, "jobs": [{"name": "a", "duration": 1}]}})",
           "sequencing.jobs[0].due: is required by the objective"},
          {R"({"sequencing": {"objective": 1, "jobs": [{"name": "a"}, {"name": "a"}]}})",
           R"(sequencing.jobs[1].name: "a" is also that of jobs[0])"},
          {R"({"sequencing": {"objective": 1, "variants": [{"jobs": [{"name": "x"}]}]}})",
           R"(sequencing.variants[0].jobs[0].name: unknown job "x")"},
          {R"({"sequencing": {"objective": 1, "method": "METHOD_RULE", "pruning": 1}})",
           "sequencing.pruning: has no effect with METHOD_RULE"},
          {R"({"sequencing": {"objective": 1, "method": "METHOD_RULE", "variants": [{"objective": 2}]}})",
           "no rule solves variants[0]"},
          {R"({"sequencing": {"objective": 1,
                "jobs": [{"name": "a", "duration": 1e15}, {"name": "b", "duration": 0.5}]}})",
           "sequencing.jobs: have durations that are too large to add exactly"},
          {R"({"line_balancing": {}})",
           "line_balancing.cycle_time: is required"},
          {R"({"line_balancing": {"cycle_time": 1, "tasks": [{"name": "a", "duration": -1}]}})",
           "line_balancing.tasks[0].duration: is -1"},
          {R"({"bin_packing": {"capacity": 1, "items": [{"name": "a"}]}})",
           "bin_packing.items[0].size: is required"},
          {R"({"bin_packing": {"capacity": 1, "items": [{"name": "a", "size": 1, "count": 2e9}]}})",
           "bin_packing.items: have 2000000000 copies"},
          {R"({"linear_arrangement": {"nodes": ["a", "b", "c"], "precedences": [
                {"before": "a", "after": "b"}, {"before": "b", "after": "c"},
                {"before": "c", "after": "a"}]}})",
           R"(precedences: have a cycle: "a" -> "b" -> "c" -> "a")"},
          {R"({"linear_arrangement": {"nodes": ["a"], "edges": [{"source": "a", "target": "b"}]}})",
           R"(linear_arrangement.edges[0].target: unknown node "b")"},
          {R"({"tour": {"nodes": ["a", "a"]}})",
           R"(tour.nodes[1]: "a" is also nodes[0])"},
          {R"({"tour": {"matrix": [{"lengths": [0, 1]}]}})",
           "tour.matrix[0].lengths: has 2"},
          {R"({"tour": {"nodes": ["a"], "start": "b"}})",
           R"(tour.start: unknown node "b")"},
          {R"({"tour": {"method": "METHOD_LATTICE"}})", "only for sequencing"},
          {R"({"tour": {}, "grid": {"step": 2}})", "grid: has no effect"},
          {R"({"tour": {}, "options": {"tables": {"values": 3, "names": ["a"]}}})",
           "SCOPE_NAMED is only for routing"}}) {
    EXPECT_THAT(server.Solve(RequestFromJson(json)), IsInvalid(message))
        << json;
  }
}

TEST(Sets, TooManyOrTooLongNamesAreRefused) {
  TestServer server;
  v1::SolveRequest request;
  auto& nodes = *request.mutable_linear_arrangement()->mutable_nodes();
  while (nodes.size() < 4096)
    nodes.Add(absl::StrCat(std::string(250, 'x'), nodes.size()));
  EXPECT_THAT(server.Solve(request), IsInvalid("use shorter ones"));
  nodes.Add("one more");
  EXPECT_THAT(server.Solve(request),
              IsInvalid("linear_arrangement.nodes: has 4097"));
}

TEST(Sets, EvaluatesEachKindOfPlan) {
  TestServer server;
  const auto evaluate = [&](const char* problem, const char* plan) {
    return server.Evaluate(RequestFromJson(problem), PlanFromJson(plan));
  };
  const v1::Evaluation jobs =
      evaluate(kThreeJobs, R"({"sequence": {"order": ["a", "c", "b"]}})")
          .value();
  EXPECT_EQ(jobs.value(), 8);
  EXPECT_THAT(jobs.variant_values(), ElementsAre(1.5, 5.5));
  EXPECT_EQ(evaluate(kThreeTasks, R"({"sequence": {"order": ["b", "c", "a"]}})")
                ->value(),
            3);
  EXPECT_EQ(
      evaluate(
          kThreeTasks,
          R"({"line": {"stations": [{"tasks": ["a", "b"]}, {"tasks": ["c"]}]}})")
          ->value(),
      2);
  EXPECT_EQ(
      evaluate(
          kRods,
          R"({"packing": {"bins": [{"count": 2, "parts": [{"item": "long"}]},
                                {"parts": [{"item": "short", "count": 4}]}]}})")
          ->value(),
      3);
  EXPECT_EQ(
      evaluate(kOneWayRing, R"({"path": {"nodes": ["a", "b", "c", "a"]}})")
          ->value(),
      7);

  for (const auto& [problem, plan, message] :
       std::vector<std::array<const char*, 3>>{
           {kThreeJobs, R"({"sequence": {"order": ["b", "a", "c"]}})",
            R"(plan: has "b" before "a")"},
           {kThreeJobs, R"({"sequence": {"order": ["a", "b"]}})",
            R"(plan: leaves out "c")"},
           {kThreeJobs, R"({"sequence": {"order": ["x"]}})",
            "plan.sequence.order[0]: unknown job"},
           {kThreeJobs, R"({"line": {}})", "plan: must be a sequence"},
           {kThreeJobs, R"({"step": 1, "sequence": {}})",
            "plan.step: has no effect"},
           {kThreeTasks,
            R"({"line": {"stations": [{"tasks": ["a", "b", "c"]}]}})",
            "plan: gives stations[0] a load of 0.6"},
           {kRods, R"({"packing": {"bins": [{"parts": [{"item": "long"}]}]}})",
            R"(plan: has 1 of item "long", must have 2)"},
           {kRods, R"({"packing": {"bins": [{"count": 0}]}})",
            "plan.packing.bins[0].count: is 0"},
           {kOneWayRing, R"({"sequence": {"order": ["a", "c", "b"]}})",
            "where there is no edge"}}) {
    EXPECT_THAT(evaluate(problem, plan), IsInvalid(message)) << plan;
  }
}

}  // namespace
}  // namespace punctual::testing
