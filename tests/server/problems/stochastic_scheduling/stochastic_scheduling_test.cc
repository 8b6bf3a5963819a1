#include <gmock/gmock.h>

#include "tests/support/matchers.h"
#include "tests/support/test_server.h"

namespace punctual::testing {
namespace {

// The best fixed order costs 5. It is better to see how long `a` takes.
v1::SolveRequest ThreeJobs(const std::string& more = "{}") {
  v1::SolveRequest request = RequestFromJson(R"({"stochastic_scheduling": {
    "objective": "OBJECTIVE_WEIGHTED_TARDINESS", "jobs": [
      {"name": "a", "duration": {"samples": {"values": [1, 3]}}, "due": 1},
      {"name": "b", "duration": {"fixed": 1}, "due": 4},
      {"name": "c", "duration": {"fixed": 2}, "due": 1}]}})");
  request.MergeFrom(
      RequestFromJson(R"({"stochastic_scheduling": )" + more + "}"));
  return request;
}

TEST(Scheduling, TheStreamedPolicyAdaptsAndAttainsItsValue) {
  TestServer server;
  const Reply reply = server.Solve(ThreeJobs()).value();
  EXPECT_EQ(reply.summary.value(), 4.5);
  EXPECT_EQ(reply.summary.method(), "METHOD_EXACT");
  EXPECT_THAT(reply.summary.stochastic_scheduling().start_now(),
              ::testing::ElementsAre("a"));
  EXPECT_THAT(reply.values.rows(0).values(), ::testing::ElementsAre(4.5));
  const v1::SchedulingPolicy::Row& second = reply.scheduling_policy.rows(1);
  EXPECT_THAT(second.stage().done(), ::testing::ElementsAre("a"));
  EXPECT_EQ(second.runs(0).start(), "c");
  EXPECT_EQ(second.runs(1).start(), "b");

  v1::Plan plan;
  *plan.mutable_scheduling_policy() = reply.scheduling_policy;
  const v1::Evaluation evaluation = server.Evaluate(ThreeJobs(), plan).value();
  EXPECT_EQ(evaluation.value(), 4.5);
  EXPECT_FALSE(evaluation.estimated());
  EXPECT_THAT(evaluation.warnings(), ::testing::IsEmpty());
  EXPECT_THAT(
      server
          .Evaluate(ThreeJobs(R"({"state": {"time": 3, "done": ["a"]}})"), plan)
          ->start_now(),
      ::testing::ElementsAre("b"));
  plan.mutable_scheduling_policy()->mutable_rows()->DeleteSubrange(1, 1);
  EXPECT_EQ(server.Evaluate(ThreeJobs(), plan)->warnings(0).code(),
            v1::Warning::CODE_INCOMPLETE_PLAN);
  EXPECT_EQ(
      server
          .Evaluate(ThreeJobs(),
                    PlanFromJson(R"({"sequence": {"order": ["a", "c", "b"]}})"))
          ->value(),
      5);
}

TEST(Scheduling, EveryKindOfRuleComesBackThroughEvaluate) {
  TestServer server;
  for (
      const char* settings :
      {R"({"method": "METHOD_INDEX_RULE", "rollout": {"seed": 3}})",
       R"({"method": "METHOD_DUE_DATE_RULE"})",
       R"({"method": "METHOD_LIST_SEARCH", "machine_count": 2})",
       R"({"method": "METHOD_APPROXIMATE_LP", "linear_program": {"discount": 0.5,
               "basis": ["BASIS_WORK", "BASIS_PAIRS", "BASIS_TIME"]}})"}) {
    const v1::Summary summary = server.Solve(ThreeJobs(settings))->summary;
    v1::Plan plan;
    *plan.mutable_scheduling_policy() =
        summary.stochastic_scheduling().policy();
    const v1::Evaluation evaluation =
        server.Evaluate(ThreeJobs(settings), plan).value();
    EXPECT_EQ(evaluation.value(), summary.value()) << settings;
    EXPECT_THAT(evaluation.warnings(), ::testing::IsEmpty());
  }
}

TEST(Scheduling, AnEstimateCarriesItsInterval) {
  v1::SolveRequest request = ThreeJobs(
      R"({"method": "METHOD_INDEX_RULE", "machine_count": 6, "simulation": {"runs": 200}})");
  for (int number = 0; number < 30; ++number) {
    auto& job = *request.mutable_stochastic_scheduling()->add_jobs();
    job.set_name(std::to_string(number));
    job.set_due(20);
    job.mutable_duration()->mutable_exponential()->set_mean(10 + number);
  }
  const Reply reply = TestServer().Solve(request).value();
  const v1::Outcomes& runs = reply.summary.simulation().value();
  EXPECT_EQ(reply.summary.limit(), v1::LIMIT_METHOD);
  EXPECT_EQ(runs.count(), 200);
  EXPECT_LT(runs.mean_lower(), reply.summary.value());
  EXPECT_GT(runs.mean_upper(), reply.summary.value());
  EXPECT_GT(reply.summary.bound(), 0.7 * reply.summary.value());
  EXPECT_EQ(reply.summary.tables().chunk_count(), 0);
}

TEST(Scheduling, BadRequestsNameTheJobs) {
  TestServer server;
  for (
      const auto& [more, message] :
      std::vector<std::pair<const char*, const char*>>{
          {R"({"precedences": [{"before": "a", "after": "b"}, {"before": "b", "after": "a"}]})",
           R"(precedences: have a cycle: ")"},
          {R"({"jobs": [{"name": "d", "due": 1, "duration": {"normal": {"mean": 1, "sd": -1}}}]})",
           R"(jobs[3].duration.normal.sd: is -1, must be at least 0 (job "d"))"},
          {R"({"jobs": [{"name": "d", "duration": {"fixed": 1}}]})",
           "jobs[3].due: is required"},
          {R"({"jobs": [{"name": "d", "due": 1, "duration": {"fixed": 1e9}}]})",
           "use a larger grid.step"},
          {R"({"machine_count": 0})", "machine_count: is 0"},
          {R"({"state": {"done": ["z"]}})", R"(state.done[0]: )"},
          {R"({"state": {"done": ["b"]}, "precedences": [{"before": "a", "after": "b"}]})",
           R"(state.done: has "b", but "a" must precede it)"},
          {R"({"state": {"running": [{"job": "a"}, {"job": "b"}]}})",
           R"(for 1 machine, so "b" has none)"},
          {R"({"state": {"done": ["a"], "running": [{"job": "a"}]}})",
           R"(is "a", which is done)"},
          {R"({"state": {"time": 1, "running": [{"job": "a", "age": 2}]}})",
           R"("a" cannot have run for longer)"},
          {R"({"state": {"time": 5, "running": [{"job": "a", "age": 3}]}})",
           R"(running[0].age: is 3, but "a" ends within 3)"},
          {R"({"holding_cost": {"by_count": [1, 2, 3]}})",
           "holding_cost: is only for"},
          {R"({"objective": "OBJECTIVE_HOLDING_COST", "holding_cost": {"terms": [
                 {"jobs": ["a", "b"], "rate": 1}, {"jobs": ["b", "a"], "rate": 1}]}})",
           "terms[1].jobs: are those of terms[0]"},
          {R"({"rollout": {}})", "rollout: needs a method"},
          {R"({"linear_program": {"discount": 0.5}})",
           "linear_program: has no effect"},
          {R"({"method": "METHOD_EXACT_LP", "linear_program": {"discount": 1.5}})",
           "discount: is 1.5"}}) {
    EXPECT_THAT(server.Solve(ThreeJobs(more)), IsInvalid(message)) << more;
  }
}

TEST(Scheduling, BadPlansNameThePlace) {
  TestServer server;
  for (
      const auto& [plan, message] :
      std::vector<std::pair<const char*, const char*>>{
          {R"({"sequence": {"order": ["a", "b"]}})",
           R"(plan.sequence.order: leaves out "c")"},
          {R"({"path": {}})", "must be a sequence or a scheduling_policy"},
          {R"({"scheduling_policy": {"rollout": {}}})", "needs a rule"},
          {R"({"scheduling_policy": {"rows": [{"runs": [{"start": "a"}]}, {"runs": [{"start": "b"}]}]}})",
           "rows[1].stage: is that of rows[0]"},
          {R"({"scheduling_policy": {"greedy": {"terms": [{"kind": "KIND_UNFINISHED"}]}}})",
           "greedy.terms[0].jobs: is required"}}) {
    EXPECT_THAT(server.Evaluate(ThreeJobs(), PlanFromJson(plan)),
                IsInvalid(message))
        << plan;
  }
}

TEST(Scheduling, SequencingGoesOnFromAState) {
  const v1::SolveRequest request = RequestFromJson(R"({"sequencing": {
    "objective": "OBJECTIVE_WEIGHTED_COMPLETION",
    "state": {"time": 0.7, "done": ["a"], "running": [{"job": "b", "age": 0.1}]},
    "jobs": [{"name": "a", "duration": 1}, {"name": "b", "duration": 3},
             {"name": "c", "duration": 2}, {"name": "d", "duration": 1}]}})");
  const v1::Summary summary = TestServer().Solve(request)->summary;
  EXPECT_THAT(summary.sequencing().order(),
              ::testing::ElementsAre("b", "d", "c"));
  EXPECT_THAT(summary.sequencing().completion_times(),
              ::testing::ElementsAre(3.6, 4.6, 6.6));
  EXPECT_EQ(summary.value(), 14.8);
}

}  // namespace
}  // namespace punctual::testing
