#include <gmock/gmock.h>

#include "absl/strings/str_cat.h"
#include "tests/support/matchers.h"
#include "tests/support/shrunk_caps.h"
#include "tests/support/test_server.h"

namespace punctual::testing {
namespace {

using ::testing::ElementsAre;

constexpr const char* kCrates = R"({"knapsack": {"capacity": 0.7, "items": [
  {"name": "a", "value": 0.2, "weight": 0.2, "count": 3}, {"name": "b", "value": 0.4, "weight": 0.3}]}})";
constexpr const char* kOffers = R"({"job_selection": {"jobs": [
  {"name": "a", "value": 3, "duration": 2, "deadline": 2}, {"name": "b", "value": 2, "duration": 2, "deadline": 3},
  {"name": "c", "value": 2, "duration": 1, "deadline": 2}]}})";
constexpr const char* kTwoCrews =
    R"({"parallel_machines": {"objective": "OBJECTIVE_MAKESPAN", "jobs": [
  {"name": "a", "durations": [2, "Infinity"]}, {"name": "b", "durations": [2, 3]}]}})";
constexpr const char* kShortestFirst =
    R"({"parallel_machines": {"machine_count": 2,
  "objective": "OBJECTIVE_COMPLETION_THEN_MAKESPAN",
  "jobs": [{"name": "a", "duration": 1}, {"name": "b", "duration": 1}, {"name": "c", "duration": 1},
           {"name": "d", "duration": 3}]}})";
constexpr const char* kRain =
    R"({"uncertain_deadline": {"deadline": {"samples": {"values": [2, 3]}},
  "jobs": [{"name": "a", "value": 1, "duration": 1}, {"name": "b", "value": 10, "duration": 2}]}})";

TEST(Schemes, ManyMachinesUseOnlyTheTimeThatTheRequestGives) {
  v1::SolveRequest request = RequestFromJson(
      R"({"parallel_machines": {"machine_count": 3, "objective": "OBJECTIVE_WEIGHTED_COMPLETION"}})");
  for (int index = 1; index < 12; ++index) {
    auto& job = *request.mutable_parallel_machines()->add_jobs();
    job.set_name(absl::StrCat(index));
    job.set_duration(index * index);
    job.set_weight(index * index + index % 3);
  }
  // Three machines are then many.
  const ShrunkCaps shrunk(0);
  TestServer server;
  EXPECT_EQ(server.Solve(request).value().summary.limit(), v1::LIMIT_SIZE);
  request.mutable_options()->mutable_time_limit()->set_seconds(300);
  EXPECT_EQ(server.Solve(request).value().summary.termination(),
            v1::TERMINATION_OPTIMAL);
}

TEST(Schemes, EachSummaryHasItsPlan) {
  TestServer server;
  const auto summary_of = [&](const char* json) {
    return server.Solve(RequestFromJson(json)).value().summary;
  };
  v1::Summary summary = summary_of(kCrates);
  EXPECT_EQ(summary.value(), 0.8);
  EXPECT_EQ(summary.method(), "METHOD_CORE");
  EXPECT_THAT(summary.knapsack().items(), ElementsAre("a", "b"));
  EXPECT_THAT(summary.knapsack().counts(), ElementsAre(2, 1));
  EXPECT_EQ(summary.knapsack().weight(), 0.7);
  summary = summary_of(kOffers);
  EXPECT_THAT(summary.job_selection().order(), ElementsAre("c", "b"));
  EXPECT_THAT(summary.job_selection().completion_times(), ElementsAre(1, 3));
  summary = summary_of(kTwoCrews);
  EXPECT_THAT(summary.parallel_machines().machines(1).order(),
              ElementsAre("b"));
  EXPECT_THAT(summary.parallel_machines().machines(1).completion_times(),
              ElementsAre(3));
  // With d alone the makespan is 3, but the ends sum to 9 and not 8.
  EXPECT_EQ(summary_of(kShortestFirst).value(), 4);
  summary = summary_of(kRain);
  EXPECT_EQ(summary.value(), 10.5);
  EXPECT_THAT(summary.uncertain_deadline().order(), ElementsAre("b", "a"));
  EXPECT_THAT(summary.uncertain_deadline().discounts(), ElementsAre(1, 0.5));
}

TEST(Schemes, AFrontComesInChunks) {
  v1::SolveRequest request = RequestFromJson(
      R"({"options": {"tables": {"values": "SCOPE_ALL"}}, "knapsack": {
      "capacity": 99999.5, "unbounded": true, "items": [{"name": "a", "value": 3, "weight": 1}]}})");
  const Reply reply = TestServer().Solve(request).value();
  EXPECT_EQ(reply.summary.tables().chunk_count(), 2);
  ASSERT_EQ(reply.front.values_size(), 100'000);
  EXPECT_EQ(reply.front.capacities(77'777), 77'777);
  EXPECT_EQ(reply.front.values(77'777), 3 * 77'777);
}

TEST(Schemes, LargeNumbersAreExactAndComputedOnesHaveAWarning) {
  TestServer server;
  v1::Summary summary =
      server
          .Solve(RequestFromJson(
              R"({"knapsack": {"capacity": 400000000000001, "items": [
      {"name": "a", "value": 300000000000001, "weight": 200000000000001, "count": 2},
      {"name": "b", "value": 300000000000000, "weight": 200000000000000}]}})"))
          ->summary;
  EXPECT_EQ(summary.value(), 600000000000001);
  EXPECT_EQ(summary.warnings_size(), 0);
  summary = server
                .Solve(RequestFromJson(
                    R"({"knapsack": {"capacity": 1, "unbounded": true,
      "items": [{"name": "a", "value": 1, "weight": 0.16666666666666666}]}})"))
                ->summary;
  EXPECT_EQ(summary.value(), 6);
  EXPECT_EQ(summary.warnings(0).code(), v1::Warning::CODE_ROUND_OFF);
}

TEST(Schemes, ManyMachinesGetAPlanAndABound) {
  v1::SolveRequest request = RequestFromJson(
      R"({"parallel_machines": {"machine_count": 1000, "objective": "OBJECTIVE_WEIGHTED_COMPLETION"}})");
  for (int number = 0; number < 3000; ++number) {
    auto& job = *request.mutable_parallel_machines()->add_jobs();
    job.set_name(absl::StrCat(number));
    job.set_duration(1 + number * number % 97);
    job.set_weight(1 + number % 3);
  }
  const v1::Summary summary = TestServer().Solve(request).value().summary;
  EXPECT_EQ(summary.limit(), v1::LIMIT_SIZE);
  EXPECT_LT(summary.value(), 1.21 * summary.bound());
}

TEST(Schemes, PrefixSetsThatAreOutOfReachAreRefused) {
  v1::SolveRequest request = RequestFromJson(R"({"options": {"epsilon": 0.1},
      "uncertain_deadline": {"deadline": {"uniform": {"min": 9, "max": 500}}, "method": "METHOD_PREFIX_SETS"}})");
  v1::SolveRequest packing = RequestFromJson(
      R"({"options": {"epsilon": 0.01}, "knapsack": {"capacity": 900, "method": "METHOD_PREFIX_SETS"}})");
  for (int number = 1; number <= 60; ++number) {
    auto& job = *request.mutable_uncertain_deadline()->add_jobs();
    auto& item = *packing.mutable_knapsack()->add_items();
    *item.mutable_name() = *job.mutable_name() = absl::StrCat(number);
    job.set_value(number + 10);
    item.set_value(number + 10);
    job.set_duration(number);
    item.set_weight(number);
  }
  TestServer server;
  for (const v1::SolveRequest& large : {request, packing}) {
    EXPECT_THAT(server.Solve(large),
                FailsWith(absl::StatusCode::kResourceExhausted,
                          "use a larger epsilon"));
  }
}

TEST(Schemes, BadRequestsNameThePlaceAndTheCause) {
  TestServer server;
  for (
      const auto& [json, message] :
      std::vector<std::pair<const char*, const char*>>{
          {R"({"knapsack": {}})", "knapsack.capacity: is required"},
          {R"({"knapsack": {"capacity": 1, "items": [{"name": "a", "value": -1, "weight": 1}]}})",
           "knapsack.items[0].value: is -1"},
          {R"({"knapsack": {"capacity": 1, "unbounded": true, "items": [{"name": "a", "value": 1, "weight": 0}]}})",
           "knapsack.items[0].weight: is 0"},
          {R"({"knapsack": {"capacity": 1, "unbounded": true, "items": [{"name": "a", "count": 2}]}})",
           "knapsack.items[0].count: cannot be given together with unbounded"},
          {R"({"knapsack": {"capacity": 2, "items": [{"name": "a", "value": 1e17, "weight": 1},
                {"name": "b", "value": 1, "weight": 1}]}})",
           "knapsack.items: have values that are too large to add exactly"},
          {R"({"knapsack": {"capacity": 1e40, "unbounded": true, "items": [{"name": "a", "value": 1, "weight": 1}]}})",
           "knapsack.items: have weights that are too large to add exactly"},
          {R"({"knapsack": {"capacity": 1, "method": "METHOD_PREFIX_SETS"}})",
           "needs an epsilon above 0"},
          {R"({"job_selection": {"method": "METHOD_CORE"}})",
           "job_selection.method: is not one for this problem"},
          {R"({"job_selection": {"jobs": [{"name": "a", "value": 1, "duration": 1}]}})",
           "job_selection.jobs[0].deadline: is required"},
          {R"({"job_selection": {}, "options": {"tables": {"values": "SCOPE_ALL"}}})",
           "has no tables"},
          {R"({"parallel_machines": {}})",
           "parallel_machines.objective: is required"},
          {R"({"parallel_machines": {"objective": 1, "machine_count": 0}})",
           "machine_count: is 0"},
          {R"({"parallel_machines": {"objective": 1, "machine_count": 3, "speeds": [1, 2]}})",
           "speeds: has 2 entries"},
          {R"({"parallel_machines": {"objective": 1, "speeds": [0]}})",
           "speeds[0]: is 0"},
          {R"({"parallel_machines": {"objective": 2, "jobs": [{"name": "a", "durations": [1, 2]}]}})",
           "objective: must be OBJECTIVE_MAKESPAN"},
          {R"({"parallel_machines": {"objective": 1, "jobs": [{"name": "a", "durations": ["Infinity", "Infinity"]}]}})",
           "jobs[0].durations: are all infinite"},
          {R"({"uncertain_deadline": {}})",
           "uncertain_deadline.deadline: is required"},
          {R"({"uncertain_deadline": {"deadline": {"fixed": -1}}})",
           "uncertain_deadline.deadline.fixed: is -1"},
          {R"({"uncertain_deadline": {"discount": {"times": [0, 1], "values": [1, 2]}}})",
           "uncertain_deadline.discount.values[1]: is 2, must be at most the "
           "one before"},
          {R"({"uncertain_deadline": {"deadline": {"fixed": 2}, "method": "METHOD_RULE", "jobs": [
                {"name": "a", "value": 1, "duration": 1}, {"name": "b", "value": 1, "duration": 2}]}})",
           "neither linear nor exponential"}}) {
    EXPECT_THAT(server.Solve(RequestFromJson(json)), IsInvalid(message))
        << json;
  }
}

TEST(Schemes, EvaluatesEachKindOfPlan) {
  TestServer server;
  const auto evaluate = [&](const char* problem, const char* plan) {
    return server.Evaluate(RequestFromJson(problem), PlanFromJson(plan));
  };
  EXPECT_EQ(
      evaluate(kCrates, R"({"selection": {"items": ["a"], "counts": [3]}})")
          ->value(),
      0.6);
  EXPECT_EQ(
      evaluate(kCrates, R"({"sequence": {"order": ["a", "b", "a"]}})")->value(),
      0.8);
  EXPECT_EQ(
      evaluate(kOffers, R"({"sequence": {"order": ["a", "c"]}})")->value(), 3);
  EXPECT_EQ(evaluate(kTwoCrews,
                     R"({"assignment": {"machines": [{"order": ["a", "b"]}]}})")
                ->value(),
            4);
  EXPECT_EQ(evaluate(kRain, R"({"sequence": {"order": ["a", "b"]}})")->value(),
            6);

  for (
      const auto& [problem, plan, message] :
      std::vector<std::array<const char*, 3>>{
          {kCrates, R"({"selection": {"items": ["a", "b"], "counts": [3, 1]}})",
           "plan: weighs 0.9"},
          {kCrates, R"({"sequence": {"order": ["b", "b"]}})",
           R"(plan: has 2 of item "b")"},
          {kOffers, R"({"sequence": {"order": ["a", "a"]}})",
           R"(plan: has "a" twice)"},
          {kTwoCrews,
           R"({"assignment": {"machines": [{"order": ["b"]}, {"order": ["a"]}]}})",
           "which cannot do it"},
          {kTwoCrews, R"({"assignment": {"machines": [{"order": ["a"]}]}})",
           R"(plan: leaves out "b")"},
          {kTwoCrews, R"({"sequence": {}})", "plan: must be an assignment"},
          {kShortestFirst,
           R"({"assignment": {"machines": [{"order": ["a", "b", "c"]}, {"order": ["d"]}]}})",
           "does not have the least total completion time"}}) {
    EXPECT_THAT(evaluate(problem, plan), IsInvalid(message)) << plan;
  }
}

}  // namespace
}  // namespace punctual::testing
