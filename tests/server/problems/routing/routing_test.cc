#include "tests/oracles/routing.h"

#include <gmock/gmock.h>

#include <map>

#include "tests/oracles/grid_law.h"
#include "tests/support/random_problems.h"
#include "tests/support/test_server.h"

namespace punctual::testing {
namespace {

using Tables = v1::TableOptions;

int NodeOf(const std::string& name) { return std::stoi(name.substr(1)); }

// The policy as a client would read it. A state with no entry has no edge.
oracles::Chooser StreamedPolicy(const v1::RoutingPolicy& table) {
  std::map<std::pair<int, int>, int> edges;
  for (const auto& row : table.rows()) {
    edges[{NodeOf(row.node()), -1}] = row.late_edge();
    for (const auto& run : row.runs()) {
      for (int left = run.first_step(); left <= run.last_step(); ++left) {
        EXPECT_TRUE(
            edges.insert({{NodeOf(row.node()), left}, run.edge()}).second);
      }
    }
  }
  return [edges](int node, int left) {
    const auto found = edges.find({node, left});
    return found == edges.end() ? routing::kNoEdge : found->second;
  };
}

TEST(RoutingService, TheStreamedPolicyAttainsTheStreamedValues) {
  TestServer server;
  for (int seed = 0; seed < 150 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const routing::Problem problem =
        RandomNetwork(random, {.instant_share = 0.15});
    const Reply reply = server.Solve(RequestFor(problem)).value();
    const oracles::Chooser policy = StreamedPolicy(reply.routing_policy);
    const oracles::ValueGrid best = oracles::BestChances(problem);
    const oracles::ValueGrid attained =
        oracles::ChancesFollowing(problem, policy);
    ASSERT_EQ(reply.values.rows_size(), problem.origins.size());
    for (const auto& row : reply.values.rows()) {
      const int node = NodeOf(row.node());
      const auto near = ::testing::DoubleNear(1e-10);
      EXPECT_THAT(row.values(), ::testing::Pointwise(near, best[node]));
      EXPECT_THAT(row.values(), ::testing::Pointwise(near, attained[node]));
      if (policy(node, -1) != routing::kNoEdge) {
        EXPECT_TRUE(oracles::AlwaysArrives(problem, node, policy));
      }
    }
    EXPECT_EQ(reply.summary.termination(), v1::TERMINATION_OPTIMAL);
    EXPECT_EQ(reply.summary.has_value(), problem.origins.size() == 1);
  }
}

TEST(RoutingService, EveryFormCrossesTheWire) {
  const std::vector<std::pair<std::string, Distribution>> forms = {
      {R"("fixed": 3, "shift": 1)", {Fixed{4}}},
      {R"("discrete": {"values": [2, 9], "probabilities": [0.3, 0.7]})",
       {Discrete{{2, 9}, {0.3, 0.7}}}},
      {R"("samples": {"values": [2, 2, 9]})", {Samples{{2, 2, 9}}}},
      {R"("dense": {"first_step": 4, "probabilities": [0.4, 0.6]})",
       {Dense{4, {0.4, 0.6}}}},
      {R"("histogram": {"bounds": [1, 3, 8], "probabilities": [0.4, 0.6]})",
       {Histogram{{1, 3, 8}, {0.4, 0.6}}}},
      {R"("normal": {"mean": 3, "sd": 2})", {Normal{3, 2}}},
      {R"("lognormal": {"mean": 3, "sd": 2})", {Lognormal{3, 2}}},
      {R"("gamma": {"shape": 3, "scale": 2})", {Gamma{3, 2}}},
      {R"("exponential": {"mean": 3})", {Exponential{3}}},
      {R"("weibull": {"shape": 3, "scale": 2})", {Weibull{3, 2}}},
      {R"("uniform": {"min": 2, "max": 7})", {Uniform{2, 7}}},
      {R"("triangular": {"min": 2, "mode": 3, "max": 7})",
       {Triangular{2, 3, 7}}},
      {R"("mixture": {"components": [{"fixed": 2}, {"fixed": 8}],
                      "probabilities": [0.1, 0.9]})",
       {Discrete{{2, 8}, {0.1, 0.9}}}},
  };
  TestServer server;
  for (const auto& [json, law] : forms) {
    const Reply reply =
        server
            .Solve(RequestFromJson(
                R"({"grid": {"step": 0.5, "rounding": "ROUNDING_UP"}, "routing": {
            "origin": "a", "destination": "b", "deadline": 10,
            "edges": [{"source": "a", "target": "b", "duration": {)" +
                json + "}}]}}"))
            .value();
    double below = 0;
    for (int left = 0;
         const double mass : oracles::GridLaw(law, {0.5, Rounding::kUp}, 20)) {
      below += mass;
      EXPECT_NEAR(reply.values.rows(0).values(left++), below, 1e-12) << json;
    }
  }
}

// From s, 1 or 3 to a. From there a bus that is sure to take 3, or a gamble.
v1::SolveRequest BusOrGamble() {
  return RequestFromJson(R"({"routing": {"edges": [
      {"source": "s", "target": "a", "id": "walk", "duration": {"samples": {"values": [1, 3]}}},
      {"source": "a", "target": "d", "duration": {"fixed": 3}},
      {"source": "a", "target": "d", "duration": {"samples": {"values": [1, 1, 1, 1, 99]}}},
      {"source": "x", "target": "d", "duration": {"fixed": 1}}],
    "origin": "s", "destination": "d", "deadline": 5}})");
}

TEST(RoutingService, TheSummaryAnswersAPerson) {
  const v1::Summary summary = TestServer().Solve(BusOrGamble())->summary;
  // Half the time the bus fits; otherwise the gamble wins 4 times in 5.
  EXPECT_DOUBLE_EQ(summary.value(), 0.9);
  EXPECT_EQ(summary.bound(), summary.value());
  EXPECT_EQ(summary.method(), "METHOD_HYBRID");
  EXPECT_EQ(summary.routing().first_edge().id(), "walk");
  ASSERT_EQ(summary.routing().times_needed_size(), 2);
  EXPECT_EQ(summary.routing().times_needed(1).probability(), 0.9);
  EXPECT_EQ(summary.routing().times_needed(1).time(), 4);
}

TEST(RoutingService, TablesCoverTheirScope) {
  TestServer server;
  v1::SolveRequest request = BusOrGamble();
  Tables& tables = *request.mutable_options()->mutable_tables();
  const auto rows = [&](Tables::Scope scope) {
    tables.set_values(scope);
    tables.set_policy(scope);
    const Reply reply = server.Solve(request).value();
    std::string names;
    for (const auto& row : reply.values.rows()) names += row.node();
    names += "/";
    for (const auto& row : reply.routing_policy.rows()) {
      names += row.node() + std::to_string(row.runs().rbegin()->last_step());
    }
    return names;
  };
  EXPECT_EQ(rows(Tables::SCOPE_UNSPECIFIED), "s/s5a4");
  EXPECT_EQ(rows(Tables::SCOPE_NONE), "/");
  EXPECT_EQ(rows(Tables::SCOPE_ALL), "sadx/s5a5x5");
  tables.add_names("x");
  EXPECT_EQ(rows(Tables::SCOPE_NAMED), "x/x5");
}

TEST(RoutingService, ALongRowIsSplitAcrossChunks) {
  v1::SolveRequest request = BusOrGamble();
  request.mutable_routing()->set_deadline(1'000'000);
  const Reply reply = TestServer().Solve(request).value();
  EXPECT_GE(reply.values.rows_size(), 8);
  int next = 0;
  for (const auto& part : reply.values.rows()) {
    EXPECT_EQ(part.first_step(), next);
    next += part.values_size();
    EXPECT_EQ(*part.values().rbegin(), 1);
  }
  EXPECT_EQ(next, 1'000'001);
}

TEST(RoutingService, NoRouteIsAnAnswerWithAWarning) {
  v1::SolveRequest request = BusOrGamble();
  request.mutable_routing()->set_destination("x");
  const v1::Summary summary = TestServer().Solve(request)->summary;
  EXPECT_TRUE(summary.has_value() && summary.value() == 0);
  EXPECT_FALSE(summary.routing().has_first_edge());
  ASSERT_EQ(summary.warnings_size(), 1);
  EXPECT_EQ(summary.warnings(0).code(), v1::Warning::CODE_NO_ROUTE);
}

TEST(RoutingService, NamesThatLookAlikeGetAWarning) {
  TestServer server;
  for (const char* slip :
       {"Zürich ", "ZÜRICH", "Zu\u0308rich", "Zürich.", "Ｚürich"}) {
    v1::SolveRequest request = BusOrGamble();
    request.mutable_routing()->mutable_edges(1)->set_target("Zürich");
    EXPECT_EQ(server.Solve(request)->summary.warnings_size(), 0);
    request.mutable_routing()->mutable_edges(3)->set_source(slip);
    const v1::Summary summary = server.Solve(request)->summary;
    ASSERT_EQ(summary.warnings_size(), 1) << slip;
    EXPECT_EQ(summary.warnings(0).code(), v1::Warning::CODE_SIMILAR_NAMES);
  }
}

TEST(RoutingService, ValidateOnlySolvesNothing) {
  v1::SolveRequest request = EndlessRequest();
  request.mutable_options()->set_validate_only(true);
  const v1::Summary summary = TestServer().Solve(request)->summary;
  EXPECT_FALSE(summary.has_value());
  // Two edges with about 3e6 steps each, and 8 bytes for each probability.
  EXPECT_NEAR(static_cast<double>(summary.estimate().work()), 6e6, 10);
  EXPECT_GT(summary.estimate().memory_bytes(), 48e6);
}

}  // namespace
}  // namespace punctual::testing
