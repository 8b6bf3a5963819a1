#include <gmock/gmock.h>

#include <cmath>

#include "absl/strings/str_cat.h"
#include "tests/support/matchers.h"
#include "tests/support/test_server.h"

namespace punctual::testing {
namespace {

// The chance that gamma durations of scale 2, whose shapes sum to a whole
// number, take no more than `time` in all.
double ErlangChance(int shape, double time) {
  double chance = 1;
  for (int k = 0; k < shape; ++k) {
    chance -= std::exp(k * std::log(time / 2) - time / 2 - std::lgamma(k + 1));
  }
  return chance;
}

v1::SolveRequest GammaChain(const std::vector<double>& shapes, double deadline,
                            double step) {
  v1::SolveRequest request;
  request.mutable_grid()->set_step(step);
  request.mutable_grid()->set_interval(true);
  v1::Routing& routing = *request.mutable_routing();
  for (const double shape : shapes) {
    v1::Routing::Edge& edge = *routing.add_edges();
    edge.set_source(std::to_string(routing.edges_size() - 1));
    edge.set_target(std::to_string(routing.edges_size()));
    edge.mutable_duration()->mutable_gamma()->set_shape(shape);
    edge.mutable_duration()->mutable_gamma()->set_scale(2);
  }
  routing.set_origin("0");
  routing.set_destination(std::to_string(shapes.size()));
  routing.set_deadline(deadline);
  return request;
}

double WidthAround(double right, const v1::Interval& interval) {
  EXPECT_TRUE(interval.has_lower() && interval.has_upper());
  EXPECT_LE(interval.lower(), right);
  EXPECT_GE(interval.upper(), right);
  return interval.upper() - interval.lower();
}

TEST(Interval, HoldsTheClosedFormAndNarrowsWithTheStep) {
  TestServer server;
  for (const auto& [shapes, shape] :
       {std::pair{std::vector{0.5, 2.5}, 3}, {{1.5, 3, 0.5, 4, 2}, 11}}) {
    for (const double deadline : {1.5 * shape, 2.7183 * shape}) {
      double width = 3;
      for (const double step : {1.0, 0.25, 0.0625, 0.01}) {
        const double next =
            WidthAround(ErlangChance(shape, deadline),
                        server.Solve(GammaChain(shapes, deadline, step))
                            ->summary.interval());
        EXPECT_LT(next, width / 3);
        width = next;
      }
    }
  }
}

TEST(Interval, HoldsTheLeastTime) {
  v1::SolveRequest request = GammaChain({1.5, 2.5}, 0, 0.1);
  request.mutable_routing()->set_probability(ErlangChance(4, 12.345));
  EXPECT_LT(
      WidthAround(12.345, TestServer().Solve(request)->summary.interval()),
      0.31);
}

TEST(Interval, HoldsTheClosedFormForItems) {
  const std::string life = R"({"exponential": {"mean": 2}})";
  // Exponential sizes make a Poisson process, here with 10.03 / 2 points on
  // average.
  const std::vector<std::pair<std::string, double>> cases = {
      {R"("stochastic_knapsack": {"capacity": 10.03, "items": [{"name": "a", "value": 1, "size": )",
       5.015},
      {R"("stochastic_cover": {"demand": 10.03, "items": [{"name": "a", "cost": 1, "size": )",
       6.015},
      {R"("target_knapsack": {"capacity": 4, "target": 10.03, "items": [{"name": "a", "size": 1, "value": )",
       1 - ErlangChance(4, 10.03)},
      {R"("target_knapsack": {"demand": 4, "budget": 10.03, "items": [{"name": "a", "size": 1, "cost": )",
       ErlangChance(4, 10.03)},
  };
  TestServer server;
  for (const auto& [start, right] : cases) {
    const auto request = RequestFromJson(
        absl::StrCat(R"({"grid": {"tolerance": 0.01}, )", start, life, "}]}}"));
    EXPECT_LE(WidthAround(right, server.Solve(request)->summary.interval()),
              0.01);
  }
}

TEST(Interval, AToleranceRefinesTheStepOfTheAnswer) {
  v1::SolveRequest request = GammaChain({1.5, 2.5}, 9, 1);
  request.mutable_grid()->set_tolerance(1e-3);
  const Reply reply = TestServer().Solve(request).value();
  EXPECT_TRUE(reply.summary.interval().tolerance_met());
  EXPECT_GT(WidthAround(ErlangChance(4, 9), reply.summary.interval()), 0.25e-3);
  EXPECT_NEAR(reply.summary.value(), ErlangChance(4, 9), 1e-3);
  EXPECT_EQ(reply.values.rows(0).values_size(),
            1 + std::round(9 / reply.summary.grid().step()));
}

TEST(Interval, RefiningComesToMeetDecimalData) {
  v1::SolveRequest request = GammaChain({1, 1}, 0.2, 1);
  for (auto& edge : *request.mutable_routing()->mutable_edges()) {
    edge.mutable_duration()->set_fixed(0.1);
  }
  request.mutable_grid()->set_tolerance(0.01);
  const v1::Summary summary = TestServer().Solve(request)->summary;
  EXPECT_EQ(summary.value(), 1);
  EXPECT_EQ(WidthAround(1, summary.interval()), 0);
}

TEST(Interval, HasOneEndIfASizeRoundsDownToZero) {
  const v1::Summary summary =
      TestServer()
          .Solve(RequestFromJson(R"({"grid": {"interval": true},
    "stochastic_knapsack": {"capacity": 10, "items": [{"name": "a", "value": 1, "size": {"fixed": 0.5}}]}})"))
          ->summary;
  EXPECT_EQ(summary.interval().lower(), 10);
  EXPECT_FALSE(summary.interval().has_upper());
}

TEST(Interval, SaysWhichLimitCameFirst) {
  v1::SolveRequest request = GammaChain({1.5, 2.5}, 9, 1);
  request.mutable_grid()->set_tolerance(1e-12);
  const auto check = [&](size_t memory, v1::Limit limit) {
    server::Config config;
    config.memory.solves = memory;
    const v1::Interval interval =
        TestServer(config).Solve(request)->summary.interval();
    EXPECT_FALSE(interval.tolerance_met());
    EXPECT_EQ(interval.limit(), limit);
    WidthAround(ErlangChance(4, 9), interval);
  };
  check(4 << 20, v1::LIMIT_MEMORY);
  request.mutable_routing()->set_method(v1::Routing::METHOD_DIRECT);
  request.mutable_options()->mutable_time_limit()->set_nanos(400'000'000);
  check(1 << 30, v1::LIMIT_TIME);
}

TEST(Interval, IsRefusedWhereMoreTimeMayHurt) {
  v1::SolveRequest request = GammaChain({1}, 9, 1);
  request.mutable_routing()->mutable_expected_cost()->set_late_penalty(1);
  EXPECT_THAT(TestServer().Solve(request),
              IsInvalid("grid.interval: cannot be given together with"));
}

TEST(Interval, ACoarseStepGetsAWarning) {
  TestServer server;
  EXPECT_EQ(
      server.Solve(GammaChain({1, 1}, 9, 2))->summary.warnings().at(0).code(),
      v1::Warning::CODE_COARSE_GRID);
  EXPECT_EQ(server.Solve(GammaChain({1, 1}, 9, 0.1))->summary.warnings_size(),
            0);
}

}  // namespace
}  // namespace punctual::testing
