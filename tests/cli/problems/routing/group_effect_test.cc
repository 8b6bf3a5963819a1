#include "cli/problems/routing/group_effect.h"

#include <gmock/gmock.h>

#include <cstdint>
#include <random>
#include <utility>
#include <vector>

namespace punctual::cli {
namespace {

using ::testing::DoubleEq;
using ::testing::ElementsAre;

struct LogShape {
  int edges;
  int groups;
  int rows_per_edge;
  uint32_t values;   // The number of distinct durations.
  bool is_balanced;  // Whether rows take turns among the groups.
};

// Each duration is uniform noise, plus `effect` times noise that a group
// shares.
std::vector<GroupedEdge> DrawLog(const LogShape& shape, double effect,
                                 std::mt19937& random) {
  const auto noise = [&] {
    return static_cast<double>(random() % shape.values);
  };
  std::vector<double> shared(shape.groups);
  for (double& delay : shared) delay = effect * noise();
  std::vector<GroupedEdge> edges(shape.edges);
  for (GroupedEdge& edge : edges) {
    for (uint32_t row = 0; std::cmp_less(row, shape.rows_per_edge); ++row) {
      const auto group =
          static_cast<int>((shape.is_balanced ? row : random()) % shape.groups);
      edge.push_back({group, shared[group] + noise()});
    }
  }
  return edges;
}

int CountAlarms(const LogShape& shape, double effect, int logs) {
  std::mt19937 random(logs);
  int alarms = 0;
  for (int i = 0; i < logs; ++i) {
    alarms +=
        GroupsDiffer(DrawLog(shape, effect, random), shape.groups, 1) ? 1 : 0;
  }
  return alarms;
}

TEST(GroupEffectTest, IndependentLogsRaiseAboutOneAlarmInAThousand) {
  int alarms = 0;
  for (const LogShape& shape :
       std::vector<LogShape>{{2, 3, 3, 1000, true},
                             {2, 20, 20, 1000, true},
                             {1, 3, 30, 1000, true},
                             {8, 24, 24, 3, true},
                             {4, 2, 20, 2, false},
                             {5, 30, 12, 1000, false}}) {
    alarms += CountAlarms(shape, 0, 2000);
  }
  EXPECT_LE(alarms, 24);  // Twice the nominal rate, of 12,000 logs.
}

TEST(GroupEffectTest, ASharedDelayAsLargeAsTheNoiseIsFound) {
  EXPECT_GE(CountAlarms({6, 30, 30, 1000, true}, 1, 100), 98);
  EXPECT_GE(CountAlarms({10, 24, 40, 1000, false}, 1, 100), 98);
}

TEST(GroupEffectTest, ASignificantButTinyEffectIsIgnored) {
  // The second group is slower by `delay`, on a spread of 1,000. A delay of 40
  // explains 0.5% of the variance, which 20,000 rows show beyond doubt.
  const auto differ = [](int delay) {
    GroupedEdge edge;
    for (int row = 0; row < 20'000; ++row) {
      const int duration = row / 2 % 1000 + row % 2 * delay;
      edge.push_back({row % 2, static_cast<double>(duration)});
    }
    return GroupsDiffer({&edge, 1}, 2, 1);
  };
  EXPECT_FALSE(differ(40));
  EXPECT_TRUE(differ(200));
}

TEST(GroupEffectTest, AnEdgeWithoutRowsInAGroupHasAllItsRows) {
  const std::vector<GroupedEdge> edges = {{{0, 1}, {1, 3}, {2, 1e100}},
                                          {{0, 2}, {0, 4}}};
  v1::Grid grid;
  grid.set_step(1);
  // Within 5: group 0 takes 3 or 5, group 1 takes 5 or 7, and group 2 is late.
  const auto chances = ChancesByGroup(edges, 3, 5, grid);
  ASSERT_TRUE(chances.has_value());
  EXPECT_THAT(chances->by_group, ElementsAre(1, 0.5, 0));
  EXPECT_THAT(chances->pooled, DoubleEq(0.5));
  const std::vector<GroupedEdge> finite = {{{0, 1}, {1, 3}}, edges[1]};
  EXPECT_THAT(MeanTimesByGroup(finite, 2), ElementsAre(4, 6));
}

}  // namespace
}  // namespace punctual::cli
