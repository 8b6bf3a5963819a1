#include <gmock/gmock.h>

#include "tests/oracles/knapsack.h"
#include "tests/support/checks.h"
#include "tests/support/matchers.h"
#include "tests/support/test_server.h"

namespace punctual::testing {
namespace {

using ::testing::ElementsAre;

// Reads a streamed policy as a client would.
oracles::ItemChooser FollowingRows(const v1::ItemPolicy& policy) {
  return [&policy](const knapsack::Situation& situation, int left) {
    const auto number = [](const std::string& name) {
      return name.empty() ? -1 : std::stoi(name.substr(1));
    };
    std::vector<int> items;
    for (const v1::ItemPolicy::Row& row : policy.rows()) {
      knapsack::Situation own = {number(row.situation().offered()), 0,
                                 row.situation().size_left()};
      for (const std::string& name : row.situation().done()) {
        own.used |= uint64_t{1} << number(name);
      }
      for (const v1::ItemPolicy::Run& run : row.runs()) {
        if (own != situation || left < run.first_step() ||
            left > run.last_step()) {
          continue;
        }
        for (const std::string& name : run.items()) {
          items.push_back(number(name));
        }
      }
    }
    return items;
  };
}

TEST(Items, StreamedValuesAndPoliciesAgreeWithTheOracle) {
  using knapsack::Goal;
  using knapsack::Mode;
  TestServer server;
  const auto check = [&](const auto& problem, const auto& oracle) {
    const Reply reply = server.Solve(RequestFor(problem)).value();
    const std::vector<double> best = oracle(nullptr);
    EXPECT_THAT(reply.values.rows(0).values(),
                ::testing::Pointwise(::testing::DoubleNear(1e-9), best));
    EXPECT_NEAR(oracle(FollowingRows(reply.item_policy)).back(), best.back(),
                1e-9);
    EXPECT_NEAR(reply.summary.value(), best.back(), 1e-9);
  };
  ForSeeds(20, [&](Random& random) {
    for (const ItemShape& shape : {ItemShape{.varies_with_time = true},
                                   {.arrivals = true},
                                   {.goal = Goal::kCover},
                                   {.mode = Mode::kOnceInOrder}}) {
      const knapsack::Problem problem = RandomKnapsack(random, shape);
      check(problem, [&](const oracles::ItemChooser& choose) {
        return oracles::KnapsackValues(problem, choose);
      });
    }
    for (const ItemShape& shape :
         {ItemShape{}, {.goal = Goal::kCover, .mode = Mode::kOnceInOrder}}) {
      const knapsack::TargetProblem problem =
          RandomTargetKnapsack(random, shape);
      check(problem, [&](const oracles::ItemChooser& choose) {
        return oracles::TargetChances(problem, choose);
      });
    }
    const knapsack::Problem problem =
        RandomKnapsack(random, {.mode = Mode::kOnceAnyOrder});
    v1::SolveRequest request = RequestFor(problem);
    request.mutable_stochastic_knapsack()->set_method(
        v1::StochasticKnapsack::METHOD_ALL_SUBSETS);
    const Reply reply = server.Solve(request).value();
    EXPECT_NEAR(
        oracles::KnapsackValues(problem, FollowingRows(reply.item_policy))
            .back(),
        oracles::KnapsackValues(problem).back(), 1e-9);
  });
}

TEST(Items, OffersAreRankedBestFirstAndCutAtWaiting) {
  const v1::Summary summary =
      TestServer()
          .Solve(RequestFromJson(R"({"stochastic_knapsack": {
    "capacity": 20, "items": [
      {"name": "poor", "size": {"fixed": 10}, "value": 1, "arrival_probability": 0.5},
      {"name": "fair", "size": {"fixed": 1}, "value": 2, "arrival_probability": 0.5},
      {"name": "good", "size": {"fixed": 1}, "value": 3, "arrival_probability": 0.5}]}})"))
          ->summary;
  EXPECT_THAT(summary.stochastic_knapsack().first_items(),
              ElementsAre("good", "fair"));
  EXPECT_NEAR(summary.value(), 20 * (3 * 0.5 + 2 * 0.25), 1e-12);
}

TEST(Items, BadInputNamesItsField) {
  const std::string item = R"({"name": "a", "size": {"fixed": 1}, "value": 1)";
  const auto pack = [](const std::string& items,
                       const std::string& rest = R"(, "capacity": 5)") {
    return R"({"stochastic_knapsack": {"items": [)" + items + "]" + rest + "}}";
  };
  const std::vector<std::pair<std::string, std::string>> cases = {
      {pack(item + "}", ""), "stochastic_knapsack.capacity: is required"},
      {pack(item + "}", R"(, "capacity": 1e15)"),
       "capacity: is 1e+15, which is more than"},
      {pack(item + "}," + item + "}"),
       R"(items[1].name: "a" is also that of items[0])"},
      {pack(R"({"name": "a", "size": {"fixed": 1}})"),
       "items[0].value: is required"},
      {pack(R"({"name": "a", "value": 1})"), "items[0].size: is required"},
      {pack(R"({"name": "a", "size": {"fixed": 1}, "value_by_time": {}})"),
       "items[0].value_by_time.times: "},
      {pack(item + R"(, "arrival_probability": 2})"),
       "arrival_probability: is 2, must be at most 1"},
      {pack(item + R"(, "arrival_probability": 1})",
            R"(, "capacity": 5, "mode": "MODE_ONCE_IN_ORDER")"),
       "arrival_probability: is only for MODE_REPEAT"},
      {pack(
           R"({"name": "a", "size": {"samples": {"values": [0, 1]}}, "value": 1, "arrival_probability": 1})"),
       "items[0].size: may take 0 steps"},
      {pack(item + "}", R"(, "capacity": 5, "method": "METHOD_GOOD_ORDER")"),
       "method: is only for"},
      {R"({"stochastic_cover": {"items": [{"name": "a", "size": {"fixed": 1}, "cost": -1}], "demand": 1}})",
       "stochastic_cover.items[0].cost: is -1"},
      {R"({"target_knapsack": {"capacity": 1, "budget": 1}})",
       "must have capacity and target, or else"},
      {R"({"target_knapsack": {"items": [{"name": "a", "size": 0, "value": {"fixed": 1}}], "capacity": 1, "target": 1}})",
       "target_knapsack.items[0].size: is 0"},
  };
  TestServer server;
  for (const auto& [json, message] : cases) {
    EXPECT_THAT(server.Solve(RequestFromJson(json)), IsInvalid(message));
  }
  EXPECT_TRUE(server.BecomesIdle());
}

}  // namespace
}  // namespace punctual::testing
