// Solves that are large enough to be shared among threads. Their answers must
// equal, bit for bit, those of one thread, which other tests hold to brute
// force.

#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>
#include <mutex>
#include <random>
#include <set>
#include <thread>

#include "core/knapsack/knapsack.h"
#include "core/routing/routing.h"
#include "core/sequencing/sequencing.h"
#include "core/tour/tour.h"

namespace punctual::testing {
namespace {

// Notes the threads that look for a cancellation, and cancels after so many
// looks.
struct Watch {
  explicit Watch(int threads, int looks = INT32_MAX) : looks_left(looks) {
    settings.threads = threads;
    settings.should_stop = [this] {
      const std::lock_guard lock(mutex);
      seen.insert(std::this_thread::get_id());
      return --looks_left < 0;
    };
  }

  std::mutex mutex;
  std::set<std::thread::id> seen;
  int looks_left;
  SolveSettings settings;
};

template <typename Problem, typename Compare>
void CheckThreads(const Problem& problem, Compare compare) {
  Watch one(1);
  SolveContext alone(one.settings);
  const auto expected = Solve(problem, alone).value();
  EXPECT_EQ(one.seen.size(), 1);

  size_t most_seen = 0;
  for (const int threads : {2, 5}) {
    Watch several(threads);
    SolveContext context(several.settings);
    const auto solution = Solve(problem, context).value();
    EXPECT_EQ(solution.value, expected.value);
    compare(solution, expected);
    most_seen = std::max(most_seen, several.seen.size());
  }
  EXPECT_GT(most_seen, 1);

  Watch cancelling(3, (INT32_MAX - one.looks_left) * 3 / 4);
  SolveContext context(cancelling.settings);
  EXPECT_TRUE(absl::IsCancelled(Solve(problem, context).status()));
  EXPECT_EQ(context.memory()->used(), 0);
}

// The limits go from the least that one thread needs to room for several.
template <typename Problem>
void CheckThreadsNeedNoMoreMemory(const Problem& problem) {
  SolveContext alone;
  const std::optional<double> value = Solve(problem, alone)->value;
  const size_t least =
      std::max(alone.memory()->peak(), EstimateCost(problem, alone)->bytes);
  for (const double share : {1.02, 1.5, 6.0}) {
    SolveSettings settings;
    settings.threads = 8;
    settings.memory = std::make_shared<MemoryBudget>(
        static_cast<size_t>(share * static_cast<double>(least)));
    SolveContext context(settings);
    const auto solution = Solve(problem, context);
    ASSERT_TRUE(solution.ok()) << solution.status();
    EXPECT_EQ(solution->termination, Termination::kOptimal) << share;
    EXPECT_EQ(solution->value, value);
  }
}

// Six lanes, with some edges that take no time and some that skip far ahead.
routing::Problem Corridor(int length) {
  constexpr int kLanes = 6;
  std::mt19937 bits(length);
  routing::Problem problem;
  problem.node_count = kLanes * length;
  const auto join = [&](int from, int to, double scale) {
    if (to >= problem.node_count) return;
    const double mean = scale * static_cast<double>(10 + bits() % 20);
    const Distribution duration =
        bits() % 60 == 0 ? Distribution{Discrete{{0, mean}, {0.5, 0.5}}}
                         : Distribution{Lognormal{mean, mean / 3}};
    problem.edges.push_back({from, to, duration});
    problem.edges.push_back({to, from, duration});
  };
  for (int node = 0; node < problem.node_count; ++node) {
    if (node % kLanes + 1 < kLanes) join(node, node + 1, 1);
    join(node, node + kLanes, 1);
    if (node % 97 == 0) join(node, node + 5 * kLanes, 5);
  }
  problem.origins = {0};
  problem.destination = problem.node_count - 1;
  problem.deadline = 19.0 * length;
  problem.grid.step = 0.4;
  return problem;
}

void CheckRoutingThreads(const routing::Problem& problem) {
  CheckThreads(problem, [](const auto& solution, const auto& expected) {
    EXPECT_GT(solution.statistics.nodes_on_instant_cycles, 0);
    EXPECT_EQ(solution.statistics.edge_steps, expected.statistics.edge_steps);
    for (size_t node = 0; node < expected.values.size(); ++node) {
      ASSERT_TRUE(std::ranges::equal(solution.values[node].stored,
                                     expected.values[node].stored));
      ASSERT_TRUE(std::ranges::equal(
          solution.policy[node].runs, expected.policy[node].runs,
          [](const routing::Run& left, const routing::Run& right) {
            return left.first == right.first && left.edge == right.edge;
          }));
    }
  });
}

TEST(Threads, Routing) { CheckRoutingThreads(Corridor(70)); }

// Two thirds of the edges are slow in one of the first two periods.
TEST(Threads, RoutingByTimeOfDay) {
  routing::Problem problem = Corridor(60);
  problem.time_of_day = {.period_starts = {0, 300, 700}};
  for (int index = 0; routing::Edge & edge : problem.edges) {
    if (const int period = index++ % 3; period < 2) {
      edge.conditional_durations = {
          {routing::kAny, period, {Lognormal{90, 20}}}};
    }
  }
  problem.deadline = 1500;
  CheckRoutingThreads(problem);
}

TEST(Threads, ItemsThatRepeat) {
  knapsack::Problem problem;
  problem.capacity = 12'000;
  for (int item = 0; item < 43; ++item) {
    const double mean = 100 + 37.0 * item;
    problem.items.push_back({item % 7 == 0
                                 ? Distribution{Fixed{mean}}
                                 : Distribution{Lognormal{mean, mean / 2}},
                             {mean + 3 * item}});
  }
  CheckThreads(problem, [](const auto& solution, const auto& expected) {
    EXPECT_TRUE(std::ranges::equal(solution.values[0], expected.values[0]));
  });
}

TEST(Threads, GiveWayToAMemoryLimit) {
  CheckThreadsNeedNoMoreMemory(Corridor(50));

  knapsack::Problem items;
  items.capacity = 20'000;
  items.items.assign(64, {{Uniform{1, 600}}, {300}});
  items.items.push_back({{Uniform{1, items.capacity}}, {1}});
  CheckThreadsNeedNoMoreMemory(items);

  sequencing::Problem jobs;
  jobs.objective = sequencing::Objective::kWeightedTardiness;
  for (int job = 0; job < 17; ++job)
    jobs.jobs.push_back({1.0 + job % 5, 1.0 + job % 3, 2.0 * job});
  jobs.search.method = sets::Method::kLayers;
  jobs.search.reconstruction = sets::Reconstruction::kDivideAndConquer;
  CheckThreadsNeedNoMoreMemory(jobs);
}

// It has (length + 1)^chains feasible sets, and many ties.
void CheckChains(int chains, int length) {
  std::mt19937 bits(chains);
  const auto up_to = [&](int most) {
    return static_cast<double>(1 + bits() % most);
  };
  sequencing::Problem problem;
  problem.objective = sequencing::Objective::kWeightedTardiness;
  for (int job = 0; job < chains * length; ++job) {
    problem.jobs.push_back({up_to(5), up_to(3), up_to(2 * chains * length)});
    if (job >= chains) problem.precedences.push_back({job - chains, job});
  }
  SolveContext context;
  problem.search.method = sets::Method::kBeam;
  const std::optional<double> by_hashing = Solve(problem, context)->value;
  problem.search.method = sets::Method::kLayers;
  CheckThreads(problem, [&](const auto& solution, const auto& expected) {
    EXPECT_EQ(solution.value, by_hashing);
    EXPECT_EQ(solution.states, std::pow(length + 1, chains));
    EXPECT_EQ(solution.order, expected.order);
  });
}

TEST(Threads, SetsOfOneWord) { CheckChains(17, 1); }
TEST(Threads, SetsOfTwoWords) { CheckChains(4, 20); }

TEST(Threads, SetsWithAFirstElement) {
  constexpr int kCities = 15;
  std::mt19937 bits(kCities);
  tour::Problem problem;
  problem.node_count = kCities;
  for (int cell = 0; cell < kCities * kCities; ++cell) {
    problem.matrix.push_back(static_cast<double>(1 + bits() % 9));
  }
  SolveContext context;
  problem.search.method = sets::Method::kBeam;
  const std::optional<double> by_hashing = Solve(problem, context)->value;
  problem.search.method = sets::Method::kLayers;
  problem.search.reconstruction = sets::Reconstruction::kDivideAndConquer;
  CheckThreads(problem, [&](const auto& solution, const auto& expected) {
    EXPECT_EQ(solution.value, by_hashing);
    EXPECT_EQ(solution.order, expected.order);
  });
}

}  // namespace
}  // namespace punctual::testing
