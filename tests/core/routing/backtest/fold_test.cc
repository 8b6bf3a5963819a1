// Nothing of a scenario that is left out may reach the training problem.

#include "core/routing/backtest/fold.h"

#include <gmock/gmock.h>

#include <map>
#include <utility>
#include <variant>
#include <vector>

#include "tests/core/routing/backtest/log.h"

namespace punctual::testing {
namespace {

using routing::kAny;

// The values of samples, or of a mixture of samples.
std::vector<double> ObservationsIn(const Distribution& duration) {
  if (const auto* samples = std::get_if<Samples>(&duration.law)) {
    return samples->values;
  }
  std::vector<double> values;
  for (const Distribution& part : std::get<Mixture>(duration.law).components) {
    const std::vector<double>& more = std::get<Samples>(part.law).values;
    values.insert(values.end(), more.begin(), more.end());
  }
  return values;
}

// By scenario and period. Edge::duration is under kAny for both.
using ObservationsByCase = std::map<std::pair<int, int>, std::vector<double>>;

ObservationsByCase CasesOf(const routing::Edge& edge) {
  ObservationsByCase cases = {{{kAny, kAny}, ObservationsIn(edge.duration)}};
  for (const auto& [scenario, period, duration] : edge.conditional_durations) {
    cases[{scenario, period}] = ObservationsIn(duration);
  }
  return cases;
}

routing::Fold FoldOf(const routing::BacktestProblem& problem, int fold) {
  SolveContext context;
  return MakeFold(problem, fold, context).value();
}

TEST(Fold, TrainsOnTheEdgeThatALogWithoutTheFoldGives) {
  // Days 1 and 3 are left out. Only they have period 2, and day 4 has nothing.
  routing::BacktestProblem problem = BacktestOver({LoggedEdge(0, 1,
                                                              {{0, 10, 0},
                                                               {0, 11, 0},
                                                               {0, 12, 1},
                                                               {1, 901, 0},
                                                               {1, 902, 2},
                                                               {2, 13, 1},
                                                               {3, 903, 1}})},
                                                  5, 0.5);
  problem.folds = 2;
  const routing::Fold fold = FoldOf(problem, 1);
  EXPECT_EQ(fold.training.scenarios.size(), 3);
  EXPECT_EQ(CasesOf(fold.training.edges[0]),
            CasesOf(LoggedEdge(
                0, 1, {{0, 10, 0}, {0, 11, 0}, {0, 12, 1}, {1, 13, 1}})));
  EXPECT_EQ(fold.left_out.scenarios.size(), 2);
  EXPECT_EQ(CasesOf(fold.left_out.edges[0]),
            (ObservationsByCase{{{kAny, kAny}, {901, 902, 903}},
                                {{kAny, 0}, {901}},
                                {{kAny, 1}, {903}},
                                {{kAny, 2}, {902}},
                                {{0, 0}, {901}},
                                {{0, 2}, {902}},
                                {{1, 1}, {903}}}));
}

TEST(Fold, LacksAnEdgeThatWasSeenOnlyInIt) {
  const routing::Fold fold = FoldOf(
      BacktestOver({LoggedEdge(0, 2, {{1, 5}}), DailyEdge(1, 2, {1, 2, 3})}, 3,
                   0.5),
      1);
  ASSERT_EQ(fold.training.edges.size(), 1);
  ASSERT_EQ(fold.left_out.edges.size(), 1);
  EXPECT_EQ(fold.training.edges[0].source, 1);
}

TEST(Fold, MixesTheScenariosAgainButKeepsAGivenDuration) {
  routing::BacktestProblem problem = BacktestOver(
      {DailyEdge(0, 1, {1, 900, 3}), DailyEdge(0, 1, {1, 900, 3})}, 3, 0.5);
  problem.pooling = {routing::Pooling::kMixture, routing::Pooling::kNone};
  problem.network.edges[1].duration = {Samples{{7}}};
  const routing::Fold fold = FoldOf(problem, 1);
  const Distribution& mixed = fold.training.edges[0].duration;
  EXPECT_THAT(std::get<Mixture>(mixed.law).probabilities,
              ::testing::ElementsAre(0.5, 0.5));
  EXPECT_THAT(ObservationsIn(mixed), ::testing::ElementsAre(1, 3));
  EXPECT_EQ(CasesOf(fold.training.edges[1]),
            (ObservationsByCase{
                {{kAny, kAny}, {7}}, {{0, kAny}, {1}}, {{1, kAny}, {3}}}));
}

}  // namespace
}  // namespace punctual::testing
