// Answers where precision is short, and the warnings that say so.

#include <gmock/gmock.h>

#include "absl/strings/str_cat.h"
#include "tests/support/test_server.h"

namespace punctual::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

v1::Summary SummaryOf(const std::string& json) {
  return TestServer().Solve(RequestFromJson(json)).value().summary;
}

auto IsWarning(v1::Warning::Code code, const std::string& text) {
  return ::testing::AllOf(
      ::testing::Property(&v1::Warning::code, code),
      ::testing::Property(&v1::Warning::message, HasSubstr(text)));
}

auto HasOnlyRoundOff(const std::string& text) {
  return ElementsAre(IsWarning(v1::Warning::CODE_ROUND_OFF, text));
}

std::string OneEdge(const std::string& duration, const std::string& rest) {
  return absl::StrCat(
      R"({"routing": {"origin": "a", "destination": "b", "edges": [
            {"source": "a", "target": "b", "duration": )",
      duration, "}], ", rest, "}}");
}

TEST(Precision, HalfAStepThatMovesTheChanceIsSaid) {
  const std::string normal =
      R"({"normal": {"mean": 50, "sd": 10}, "shift": 50})";
  const v1::Summary summary = SummaryOf(OneEdge(normal, R"("deadline": 100)"));
  EXPECT_NEAR(summary.value(), 0.52, 1e-3);
  EXPECT_THAT(
      summary.warnings(),
      ElementsAre(IsWarning(v1::Warning::CODE_COARSE_GRID,
                            "half a step may move the value by about 0.02")));
  // There is no bias half way between two steps, and little in the tail.
  EXPECT_THAT(SummaryOf(OneEdge(normal, R"("deadline": 100.5)")).warnings(),
              IsEmpty());
  EXPECT_THAT(SummaryOf(OneEdge(normal, R"("deadline": 120)")).warnings(),
              IsEmpty());
  EXPECT_THAT(
      SummaryOf(OneEdge(R"({"fixed": 100})", R"("deadline": 100)")).warnings(),
      IsEmpty());
}

TEST(Precision, HalfAStepThatMovesAKnapsackIsSaid) {
  EXPECT_THAT(
      SummaryOf(R"({"stochastic_knapsack": {"capacity": 100, "items": [
      {"name": "a", "value": 10, "size": {"normal": {"mean": 100, "sd": 10}}}]}})")
          .warnings(),
      ElementsAre(IsWarning(v1::Warning::CODE_COARSE_GRID, "about 0.2;")));
}

TEST(Precision, AValueLostInRoundOffIsSaid) {
  const auto warnings = [](const std::string& chances,
                           const std::string& rest) {
    return SummaryOf(OneEdge(absl::StrCat(R"({"discrete": {"values": [1, 9],
                                              "probabilities": )",
                                          chances, "}}"),
                             rest))
        .warnings();
  };
  EXPECT_THAT(warnings("[1e-15, 1]", R"("deadline": 5)"),
              HasOnlyRoundOff("too near 0"));
  EXPECT_THAT(warnings("[1e-6, 0.999999]", R"("deadline": 5)"), IsEmpty());
  EXPECT_THAT(warnings("[1e-15, 1]", R"("deadline": 0)"), IsEmpty());
  const std::string penalty = R"("expected_cost": {"late_penalty": 100})";
  EXPECT_THAT(warnings("[1, 1e-15]", R"("deadline": 5, )" + penalty),
              HasOnlyRoundOff("too near 0"));
  EXPECT_THAT(warnings("[1, 1e-15]", R"("deadline": 9, )" + penalty),
              IsEmpty());
}

TEST(Precision, ATargetThatIsBarelyPossibleIsToldFromOneThatIsNot) {
  const auto warnings = [](int target, const std::string& size) {
    return SummaryOf(absl::StrCat(
                         R"({"target_knapsack": {"capacity": 1, "target": )",
                         target, R"(, "items": [{"name": "a", "size": )", size,
                         R"(, "value": {"discrete": {"values": [1, 9],
                                       "probabilities": [1, 1e-15]}}}]}})"))
        .warnings();
  };
  EXPECT_THAT(warnings(9, "1"), HasOnlyRoundOff("too near 0"));
  EXPECT_THAT(warnings(10, "1"), IsEmpty());
  EXPECT_THAT(warnings(1, "1.0000000000001"),
              HasOnlyRoundOff("too many digits"));
}

TEST(Precision, TheIntervalHoldsACoverOfSizesThatAreNearlyAlwaysZero) {
  const v1::Summary summary = SummaryOf(R"({"grid": {"interval": true},
      "stochastic_cover": {"demand": 10000, "items": [{"name": "a", "cost": 1,
        "size": {"discrete": {"values": [0, 1],
                              "probabilities": [0.999999998, 2e-09]}}}]}})");
  EXPECT_NEAR(summary.interval().lower() / 5e12, 1, 1e-12);
  EXPECT_NEAR(summary.interval().upper() / 5e12, 1, 1e-12);
  EXPECT_THAT(summary.warnings(), IsEmpty());
}

TEST(Precision, AStepTooRareToResolveIsSaid) {
  const std::string rare =
      R"({"discrete": {"values": [0, 1], "probabilities": [1, 1e-60]}})";
  EXPECT_THAT(SummaryOf(absl::StrCat(R"({"stochastic_cover": {"demand": 5,
      "items": [{"name": "a", "cost": 1, "size": )",
                                     rare, "}]}}"))
                  .warnings(),
              HasOnlyRoundOff("item \"a\" takes a step so rarely"));
  EXPECT_THAT(SummaryOf(absl::StrCat(R"({"routing": {"origin": "a",
      "destination": "b", "deadline": 5, "expected_cost": {"late_penalty": 9},
      "edges": [{"source": "a", "target": "b", "duration": {"fixed": 1}},
                {"source": "a", "target": "a", "duration": )",
                                     rare, "}]}}"))
                  .warnings(),
              HasOnlyRoundOff("edges[1] takes a step so rarely"));
}

TEST(Precision, APlanOfCountlessInstantMovesIsValuedButNotSimulated) {
  const v1::SimulationOptions simulation;
  const v1::Evaluation evaluation =
      TestServer()
          .Evaluate(RequestFromJson(R"({"stochastic_cover": {"demand": 5,
              "items": [{"name": "a", "cost": 1, "size": {"discrete": {
                "values": [0, 1], "probabilities": [1, 1e-15]}}}]}})"),
                    PlanFromJson(R"({"sequence": {"order": ["a"]}})"),
                    &simulation)
          .value();
  EXPECT_NEAR(evaluation.value() / 5e15, 1, 1e-12);
  EXPECT_FALSE(evaluation.has_simulation());
  EXPECT_THAT(
      evaluation.warnings(),
      ElementsAre(IsWarning(v1::Warning::CODE_CUT_SHORT, "not simulated")));
}

TEST(Precision, DueDatesNearTheLongestHorizonStayOnTheirSteps) {
  std::string jobs;
  for (int job = 1; job <= 6; ++job) {
    absl::StrAppend(&jobs, job > 1 ? "," : "", R"({"name": "j)", job,
                    R"(", "duration": {"fixed": 0.1}, "due": 900000.)", job,
                    "}");
  }
  for (const char* method :
       {"METHOD_UNSPECIFIED", "METHOD_INDEX_RULE", "METHOD_LIST_SEARCH"}) {
    const v1::Summary summary =
        SummaryOf(absl::StrCat(R"({"grid": {"step": 0.1},
      "stochastic_scheduling": {"objective": "OBJECTIVE_WEIGHTED_LATE_JOBS",
        "state": {"time": 900000}, "method": ")",
                               method, R"(", "jobs": [)", jobs, "]}}"));
    EXPECT_EQ(summary.termination(), v1::TERMINATION_OPTIMAL) << method;
    EXPECT_EQ(summary.value(), 0) << method;
  }
}

// The job is late with a chance of 7e-13, in the tail that the grid cuts off.
TEST(Precision, AWeightThatMakesTheFarTailCountIsSaid) {
  const auto warnings = [](const std::string& weight) {
    return SummaryOf(absl::StrCat(R"({"stochastic_scheduling": {
      "objective": "OBJECTIVE_WEIGHTED_LATE_JOBS", "jobs": [{"name": "a",
        "duration": {"exponential": {"mean": 10}}, "due": 280, "weight": )",
                                  weight, "}]}}"))
        .warnings();
  };
  EXPECT_THAT(warnings("1e12"), HasOnlyRoundOff("may be off by 1;"));
  EXPECT_THAT(warnings("1000"), IsEmpty());
}

TEST(Precision, AClockInEpochMillisecondsMovesNoJump) {
  const v1::Summary summary = SummaryOf(R"({"sequencing": {
      "objective": "OBJECTIVE_TOTAL_COST", "state": {"time": 1800000000000},
      "jobs": [
        {"name": "a", "duration": 10, "cost_by_time": {
          "times": [1800000000010, 1800000000010], "values": [0, 1000]}},
        {"name": "b", "duration": 1, "cost_by_time": {
          "times": [1800000000001, 1800000000011], "values": [0, 5]}}]}})");
  EXPECT_EQ(summary.value(), 5);
  EXPECT_THAT(summary.sequencing().order(), ElementsAre("a", "b"));
}

}  // namespace
}  // namespace punctual::testing
