// Periods, scenarios, clock times and the likeliest route, through the service.

#include <gmock/gmock.h>

#include <algorithm>
#include <map>
#include <random>
#include <ranges>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "server/engine/engine.h"
#include "server/problems/all.h"
#include "tests/support/test_server.h"

namespace punctual::testing {
namespace {

// A trip from "a" to "b" with these further fields of Routing.
v1::SolveRequest TripFromAToB(const std::string& fields) {
  return RequestFromJson(R"({"routing": {"origin": "a", "destination": "b", )" +
                         fields + "}}");
}

std::vector<std::string> WarningsWithCode(const v1::Summary& summary,
                                          v1::Warning::Code code) {
  std::vector<std::string> messages;
  for (const v1::Warning& warning : summary.warnings()) {
    if (warning.code() == code) messages.push_back(warning.message());
  }
  return messages;
}

v1::Plan StreamedPlan(const Reply& reply) {
  v1::Plan plan;
  *plan.mutable_routing_policy() = reply.routing_policy;
  return plan;
}

// A log on five nodes around midnight, whose periods are out of order and leave
// a gap. Some edges lack labels, and many lack a period or a day.
v1::SolveRequest RandomLabelledLog(int seed) {
  std::mt19937 random(seed);
  const auto below = [&](int count) {
    return static_cast<int>(random() % count);
  };
  v1::SolveRequest request = RequestFromJson(R"({"routing": {
    "origin": "0", "destination": "4", "unit": "TIME_UNIT_MINUTES", "periods": [
      {"start": "0:06:30"}, {"start": "23:55", "end": "0:02"}, {"start": "12:00"}]}})");
  v1::Routing& trip = *request.mutable_routing();
  if (below(2) == 0) {
    trip.set_depart("23:52");
  } else {
    trip.set_arrive_by("0:12");
  }
  if (below(2) == 0) {
    trip.set_deadline(14 + 0.5 * below(24));
  } else {
    trip.set_probability(0.6);
  }
  const int days = below(2) == 0 ? 0 : 3;
  for (int day = 0; day < days; ++day) {
    trip.add_scenarios()->set_name(absl::StrCat("day ", day));
  }
  for (int i = 0; i < 10; ++i) {
    v1::Routing::Edge& edge = *trip.add_edges();
    edge.set_source(absl::StrCat(i < 4 ? i : below(4)));
    edge.set_target(absl::StrCat(i < 4 ? i + 1 : below(4)));
    edge.mutable_duration()->set_shift(below(2));
    const bool has_periods = i == 0 || below(4) > 0;
    const bool has_days = days > 0 && (i == 0 || below(4) > 0);
    for (int count = 1 + below(8); count > 0; --count) {
      edge.mutable_duration()->mutable_samples()->add_values(1 +
                                                             0.25 * below(40));
      if (has_periods) edge.add_sample_periods(below(3));
      if (has_days) edge.add_sample_scenarios(below(days));
    }
  }
  return request;
}

// Spells out what the labels mean, as conditional durations in reverse order.
v1::SolveRequest WithLabelsSpelledOut(v1::SolveRequest request) {
  v1::Routing& trip = *request.mutable_routing();
  for (v1::Routing::Edge& edge : *trip.mutable_edges()) {
    std::map<std::pair<std::string, std::string>, v1::Distribution> cases;
    for (int i = 0; i < edge.duration().samples().values_size(); ++i) {
      const auto add = [&](const std::string& period, const std::string& day) {
        v1::Distribution& duration = cases[{period, day}];
        duration.set_shift(edge.duration().shift());
        duration.mutable_samples()->add_values(
            edge.duration().samples().values(i));
      };
      std::string period;
      if (!edge.sample_periods().empty()) {
        period = trip.periods(edge.sample_periods(i)).start();
        add(period, "");
      }
      if (!edge.sample_scenarios().empty()) {
        add(period, trip.scenarios(edge.sample_scenarios(i)).name());
      }
    }
    edge.clear_sample_periods();
    edge.clear_sample_scenarios();
    for (const auto& [key, duration] : std::views::reverse(cases)) {
      v1::Routing::ConditionalDuration& added =
          *edge.add_conditional_durations();
      added.set_period(key.first);
      added.set_scenario(key.second);
      *added.mutable_duration() = duration;
    }
  }
  return request;
}

TEST(RoutingConditions, LabelsMeanWhatTheySayAndEvaluateGivesBackTheChance) {
  TestServer server;
  int waits = 0;
  for (int seed = 0; seed < 120 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    v1::SolveRequest request = RandomLabelledLog(seed);
    const Reply reply = server.Solve(request).value();
    const v1::RoutingSummary& trip = reply.summary.routing();
    const Reply spelled = server.Solve(WithLabelsSpelledOut(request)).value();
    EXPECT_NEAR(reply.summary.value(), spelled.summary.value(), 1e-10);
    EXPECT_NEAR(reply.summary.bound(), spelled.summary.bound(), 1e-10);
    if (trip.has_first_wait()) ++waits;

    request.mutable_routing()->set_deadline(trip.deadline());
    const v1::Evaluation evaluation =
        server.Evaluate(request, StreamedPlan(reply)).value();
    EXPECT_NEAR(evaluation.value(), trip.on_time_probability(), 1e-10);
    for (const v1::Warning& warning : evaluation.warnings()) {
      EXPECT_EQ(warning.code(), v1::Warning::CODE_POOLED_DURATION);
    }
  }
  EXPECT_GT(waits, 0);
}

// Every duration and every period's start is a whole number of quarters, so a
// step of a quarter gives the value without rounding.
TEST(RoutingConditions, AnIntervalHoldsTheUnroundedValue) {
  TestServer server;
  for (int seed = 0; seed < 80 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    v1::SolveRequest request = RandomLabelledLog(seed);
    request.mutable_grid()->set_step(0.25);
    const v1::Summary exact = server.Solve(request).value().summary;
    request.mutable_grid()->set_step(2);
    request.mutable_grid()->set_interval(true);
    const v1::Summary coarse = server.Solve(request).value().summary;
    const double low = std::min(exact.value(), exact.bound());
    const double high = std::max(exact.value(), exact.bound());
    EXPECT_LE(coarse.interval().lower(), high + 1e-10);
    EXPECT_GE(coarse.interval().upper(), low - 1e-10);
    EXPECT_THAT(WarningsWithCode(coarse, v1::Warning::CODE_CUT_SHORT),
                ::testing::IsEmpty());
  }
}

TEST(RoutingConditions, AdviceHasTheUnitAndTheClockTime) {
  // The sure way from Market takes 23, and a tenth of the trips have only 15.
  v1::SolveRequest request = TripFromAToB(R"("deadline": 35, "edges": [
    {"source": "a", "target": "Market", "duration":
      {"discrete": {"values": [10, 20], "probabilities": [0.9, 0.1]}}},
    {"source": "Market", "target": "b", "duration": {"fixed": 23}},
    {"source": "Market", "target": "Station", "duration": {"samples": {"values": [4, 60]}}},
    {"source": "Station", "target": "b", "duration": {"fixed": 1}}])");
  TestServer server;
  const auto advice = [&] {
    const Reply reply = server.Solve(request).value();
    const v1::Route& route = reply.summary.routing().likeliest_route();
    return route.diversions_size() == 1 ? route.diversions(0).advice() : "";
  };
  EXPECT_EQ(advice(), "at Market with under 23 left, go by Station");
  request.mutable_routing()->set_unit(v1::TIME_UNIT_MINUTES);
  request.mutable_routing()->set_arrive_by("17:15");
  EXPECT_EQ(
      advice(),
      "at Market with under 23 minutes left (after 16:52), go by Station");
}

TEST(RoutingConditions, TheLongestNamesLeaveTheSummaryWithinTheMessageLimit) {
  constexpr int kEdges = 4200;
  const auto name = [](int number) {
    std::string text = absl::StrCat(number);
    text.resize(256, 'x');
    return text;
  };
  v1::SolveRequest request;
  v1::Routing& trip = *request.mutable_routing();
  for (int i = 0; i < kEdges; ++i) {
    v1::Routing::Edge& edge = *trip.add_edges();
    edge.set_source(name(i));
    edge.set_target(name(i + 1));
    edge.set_id(name(i));
    edge.mutable_duration()->set_fixed(1);
  }
  trip.set_origin(name(0));
  trip.set_destination(name(kEdges));
  trip.set_deadline(kEdges);
  trip.set_fixed_paths(true);
  const v1::Summary summary = TestServer().Solve(request).value().summary;
  EXPECT_LT(summary.ByteSizeLong(), 4 << 20);
  EXPECT_EQ(summary.routing().best_fixed_path().edges_size(), 4096);
  EXPECT_TRUE(summary.routing().likeliest_route().incomplete());
  EXPECT_GT(summary.routing().likeliest_route().legs_size(), 3000);
}

TEST(RoutingConditions, OnlyPeriodsThatTheTripMeetsAreReportedAsPooled) {
  v1::SolveRequest request = TripFromAToB(R"(
    "deadline": 30, "unit": "TIME_UNIT_MINUTES", "depart": "8:00",
    "periods": [{"start": "9:00"}, {"start": "7:00"}],
    "edges": [{"source": "a", "target": "b", "sample_periods": [1, 1],
               "duration": {"samples": {"values": [10, 20]}}}])");
  TestServer server;
  const auto pooled = [&] {
    return WarningsWithCode(server.Solve(request).value().summary,
                            v1::Warning::CODE_POOLED_DURATION);
  };
  EXPECT_THAT(pooled(), ::testing::IsEmpty());
  request.mutable_routing()->set_depart("8:45");
  EXPECT_THAT(pooled(),
              ::testing::ElementsAre(
                  "1 edge (1 on the likeliest route) has no data for a period "
                  "that the trip meets, so the pooled duration applies there: "
                  "\"a\" to \"b\" from 09:00 to 07:00; 1 of 2 (50%) cases of "
                  "an edge and a period are filled in"));
}

TEST(RoutingConditions, ASampleOfNSupportsNOverNPlusOne) {
  v1::SolveRequest request = TripFromAToB(R"(
    "scenarios": [{"name": "1"}, {"name": "2"}, {"name": "3"}],
    "edges": [{"source": "a", "target": "b", "sample_scenarios": [0, 1, 2],
               "duration": {"samples": {"values": [10.3, 20.3, 30.3]}}}])");
  TestServer server;
  request.mutable_routing()->set_probability(0.75);
  EXPECT_THAT(server.Solve(request).value().summary.warnings(),
              ::testing::IsEmpty());
  request.mutable_routing()->set_probability(0.95);
  EXPECT_THAT(WarningsWithCode(server.Solve(request).value().summary,
                               v1::Warning::CODE_FEW_OBSERVATIONS),
              ::testing::ElementsAre(::testing::AllOf(
                  ::testing::HasSubstr("at most 75%"),
                  ::testing::EndsWith("95% needs at least 19"))));
}

// The duration is uniform from 95 to 105, so half a step moves its chance by
// 0.05, though rounding hardly moves the duration.
TEST(RoutingConditions, HalfAStepIsWarnedOfForEveryKindOfTrip) {
  const std::string edge = R"("edges": [{"source": "a", "target": "b",
    "duration": {"uniform": {"min": 95, "max": 105}})";
  const std::string after_a_wait = edge + R"(, "conditional_durations": [
          {"period": "8:00", "duration": {"fixed": 500}}]}],
      "periods": [{"start": "8:00", "end": "9:00"}],
      "unit": "TIME_UNIT_MINUTES", "depart": "8:50", )";
  const std::string in_scenarios = edge + R"(}], "scenarios": [
      {"name": "dry", "probability": 0.9},
      {"name": "wet", "probability": 0.1, "factor": 2}], )";
  TestServer server;
  for (const std::string& fields :
       {edge + R"(}], "deadline": 100)", edge + R"(}], "probability": 0.5)",
        after_a_wait + R"("deadline": 110)",
        after_a_wait + R"("probability": 0.5)",
        in_scenarios + R"("deadline": 100)",
        in_scenarios + R"("probability": 0.5)"}) {
    SCOPED_TRACE(fields);
    v1::SolveRequest request = TripFromAToB(fields);
    const auto coarse = [&] {
      return WarningsWithCode(server.Solve(request).value().summary,
                              v1::Warning::CODE_COARSE_GRID);
    };
    EXPECT_THAT(coarse(),
                ::testing::ElementsAre(::testing::StartsWith("half a step")));
    request.mutable_grid()->set_step(0.1);
    EXPECT_THAT(coarse(), ::testing::IsEmpty());
  }
}

TEST(RoutingConditions, ALookupByClockTimeRefusesWhatItCannotPlace) {
  v1::SavedAnswer answer;
  *answer.mutable_request() = TripFromAToB(R"(
    "deadline": 30, "unit": "TIME_UNIT_HOURS", "depart": "8:00",
    "edges": [{"source": "a", "target": "b", "duration": {"fixed": 1}}])");
  TestServer service;
  const auto error_at = [&](const std::string& clock) {
    const Reply reply = service.Solve(answer.request()).value();
    *answer.mutable_summary() = reply.summary;
    *answer.mutable_plan() = StreamedPlan(reply);
    server::State state;
    state.clock = clock;
    return std::string(server::LookUp(server::AllProblems(), answer, state)
                           .status()
                           .message());
  };
  EXPECT_EQ(error_at("20:00"), "");
  EXPECT_THAT(error_at("9:00"), ::testing::HasSubstr("more than once"));
  v1::Routing& trip = *answer.mutable_request()->mutable_routing();
  trip.set_deadline(2);
  EXPECT_THAT(error_at("7:59"), ::testing::HasSubstr("before the answer's"));
  trip.clear_depart();
  trip.clear_unit();
  EXPECT_THAT(error_at("9:00"), ::testing::HasSubstr("has no clock times"));
}

}  // namespace
}  // namespace punctual::testing
