#include "tests/counted/largest_problems.h"

#include <utility>

#include "core/arrangement/arrangement.h"
#include "core/deadline/deadline.h"
#include "core/knapsack/knapsack.h"
#include "core/knapsack/target.h"
#include "core/machines/machines.h"
#include "core/packing/bins.h"
#include "core/packing/lines.h"
#include "core/routing/routing.h"
#include "core/scheduling/scheduling.h"
#include "core/selection/job_selection.h"
#include "core/selection/knapsack.h"
#include "core/sequencing/sequencing.h"
#include "core/tour/tour.h"
#include "tests/support/random_conditions.h"
#include "tests/support/random_problems.h"

namespace punctual::testing {
namespace {

double WholeUpTo(Random& random, int most) { return random.Int(1, most); }

// Each element follows up to two of the hundred before it.
std::vector<sets::Arc> NearbyArcs(Random& random, int size) {
  std::vector<sets::Arc> arcs;
  for (int after = 100; after < size; ++after) {
    if (random.Chance(0.7)) arcs.push_back({after - random.Int(1, 50), after});
    if (random.Chance(0.7))
      arcs.push_back({after - random.Int(51, 100), after});
  }
  return arcs;
}

routing::Problem WideNetwork(Random& /*random*/) { return StreetGrid(200, 1); }

// Three edges in a row, each of millions of steps.
routing::Problem LongRoute(Random& /*random*/) {
  routing::Problem problem;
  problem.node_count = 4;
  for (int node = 0; node < 3; ++node) {
    problem.edges.push_back({node, node + 1, {Uniform{0, 0.4 * kMaxSteps}}});
  }
  problem.origins = {0};
  problem.destination = 3;
  problem.deadline = kMaxSteps;
  return problem;
}

template <int kSide, int kPeriods>
routing::Problem StreetsWithPeriods(Random& /*random*/) {
  routing::Problem problem = StreetGrid(kSide, kSide / 200.0);
  AddStreetPeriods(kPeriods, 0.3, problem);
  return problem;
}

// The request is small, since no edge has durations for the periods.
routing::Problem StreetsWithIdlePeriods(Random& /*random*/) {
  routing::Problem problem = StreetGrid(12, 0.02);
  problem.time_of_day.emplace();
  for (int period = 0; period < routing::kMaxPeriods; ++period) {
    problem.time_of_day->period_starts.push_back(problem.deadline * period /
                                                 routing::kMaxPeriods);
  }
  return problem;
}

template <int kSide, int kScenarios>
routing::Problem StreetsWithFactors(Random& /*random*/) {
  routing::Problem problem = StreetGrid(kSide, 1);
  AddScaledScenarios(kScenarios, 0.5, problem);
  problem.fixed_paths = problem.likeliest_route = true;
  return problem;
}

routing::Problem LogOfManyDays(Random& random) {
  routing::Problem problem =
      StreetsWithFactors<4, routing::kMaxScenarios>(random);
  problem.scenarios_are_sample = true;
  for (routing::Edge& edge : problem.edges) {
    for (int day = 0; day < routing::kMaxScenarios; ++day) {
      edge.conditional_durations.push_back(
          {day, routing::kAny, {Fixed{WholeUpTo(random, 40)}}});
    }
  }
  return problem;
}

routing::Problem LongRouteWithPeriods(Random& random) {
  routing::Problem problem = LongRoute(random);
  problem.time_of_day = {.period_starts = {0, 30'000}};
  problem.likeliest_route = true;
  return problem;
}

template <int kScenarios>
routing::Problem LongRouteWithFactors(Random& random) {
  routing::Problem problem = LongRoute(random);
  AddScaledScenarios(kScenarios, 0.5, problem);
  return problem;
}

template <auto kMake>
routing::Problem ForLeastTime(Random& random) {
  routing::Problem problem = kMake(random);
  problem.probability = 0.9;
  return problem;
}

routing::Problem LongRouteWithCosts(Random& random) {
  routing::Problem problem = LongRoute(random);
  problem.penalties.emplace().late = 1;
  return problem;
}

template <knapsack::Goal kGoal, knapsack::Mode kMode, int kItems, Steps kSteps>
knapsack::Problem RandomSizes(Random& random) {
  knapsack::Problem problem;
  problem.goal = kGoal;
  problem.mode = kMode;
  problem.capacity = kSteps;
  for (int item = 0; item < kItems; ++item) {
    const double mean = random.Real(0.1, 0.3) * kSteps;
    problem.items.push_back(
        {{Lognormal{mean, mean / 3}}, {mean * random.Real(1, 1.1)}});
  }
  return problem;
}

knapsack::TargetProblem RandomValues(Random& random) {
  knapsack::TargetProblem problem;
  problem.capacity = 1999;
  problem.target = 2000;
  for (int item = 0; item < knapsack::kMaxItems; ++item) {
    const double size = WholeUpTo(random, 100);
    problem.items.push_back({size, {Lognormal{size, size / 3}}});
  }
  return problem;
}

template <sequencing::Objective kObjective>
sequencing::Problem ManyToSequence(Random& random) {
  sequencing::Problem problem;
  problem.objective = kObjective;
  problem.precedences = NearbyArcs(random, sets::kMaxElements);
  for (int job = 0; job < sets::kMaxElements; ++job) {
    problem.jobs.push_back({WholeUpTo(random, 100), WholeUpTo(random, 10),
                            WholeUpTo(random, 150'000)});
  }
  return problem;
}

packing::LineProblem LongLine(Random& random) {
  packing::LineProblem problem;
  problem.cycle_time = 1000;
  problem.precedences = NearbyArcs(random, sets::kMaxElements);
  for (int task = 0; task < sets::kMaxElements; ++task) {
    problem.durations.push_back(random.Int(200, 500));
  }
  return problem;
}

template <int kCopies>
packing::BinProblem ManyToPack(Random& random) {
  packing::BinProblem problem;
  problem.capacity = 100'000;
  for (int item = 0; item < sets::kMaxElements; ++item) {
    problem.items.push_back(
        {1.0 * random.Int(20'000, 50'000), kCopies / sets::kMaxElements});
  }
  return problem;
}

arrangement::Problem ManyToArrange(Random& random) {
  arrangement::Problem problem;
  problem.node_count = sets::kMaxElements;
  for (int node = 1; node < problem.node_count; ++node) {
    for (int edge = 0; edge < 4; ++edge) {
      problem.edges.push_back(
          {node, random.Int(0, node - 1), WholeUpTo(random, 9)});
    }
  }
  return problem;
}

tour::Problem LongTour(Random& random) {
  tour::Problem problem;
  problem.node_count = tour::kMaxNodes;
  problem.matrix.resize(size_t{tour::kMaxNodes} * tour::kMaxNodes);
  for (double& length : problem.matrix) length = WholeUpTo(random, 100'000);
  return problem;
}

// Values follow weights closely, which is the hard case.
template <lists::Method kMethod>
selection::KnapsackProblem ManyItems(Random& random) {
  selection::KnapsackProblem problem;
  problem.method = kMethod;
  problem.capacity = 1'500'001;
  if (kMethod == lists::Method::kPrefixSets) problem.epsilon = 1e-6;
  for (int item = 0; item < lists::kMaxElements; ++item) {
    const double weight = 2.0 * random.Int(250'000, 750'000);
    problem.items.push_back({weight + random.Int(0, 9), weight});
  }
  return problem;
}

selection::JobProblem ManyToSelect(Random& random) {
  selection::JobProblem problem;
  for (int job = 0; job < lists::kMaxElements; ++job) {
    const double duration = WholeUpTo(random, 10'000);
    problem.jobs.push_back(
        {duration + 1000, duration, WholeUpTo(random, 200'000'000)});
  }
  return problem;
}

template <machines::Objective kObjective, int kMachines>
machines::Problem ManyOnMachines(Random& random) {
  machines::Problem problem;
  problem.objective = kObjective;
  problem.machine_count = kMachines;
  for (int job = 0; job < machines::kMaxJobs; ++job) {
    problem.jobs.push_back(
        {{WholeUpTo(random, 1'000'000'000)}, WholeUpTo(random, 1000)});
  }
  return problem;
}

// The jobs take about 5,000,000 together, in thousandths.
deadline::Problem ManyBefore(Random& random, Distribution law,
                             int count = lists::kMaxElements) {
  deadline::Problem problem;
  problem.discount = std::move(law);
  for (int job = 0; job < count; ++job) {
    problem.jobs.push_back(
        {WholeUpTo(random, 1000),
         WholeUpTo(random, 100'000 * (lists::kMaxElements / count)) / 1000});
  }
  return problem;
}

template <int kShape, int kJobs = lists::kMaxElements>
deadline::Problem ManyBeforeGammas(Random& random) {
  Mixture mixture;
  for (int part = 0; part < deadline::kMaxCurves; ++part) {
    mixture.components.push_back({Gamma{kShape, 2e6 / kShape}, 1e5 * part});
    mixture.probabilities.push_back(1.0 / deadline::kMaxCurves);
  }
  return ManyBefore(random, {std::move(mixture)}, kJobs);
}

deadline::Problem ManyBeforeSamples(Random& random) {
  Samples samples;
  samples.values.resize(1'000'000);
  for (double& value : samples.values) value = random.Real(0, 5e6);
  return ManyBefore(random, {std::move(samples)});
}

deadline::Problem ManyByPrefixSets(Random& random) {
  deadline::Problem problem = ManyBefore(random, {Normal{2e6, 5e5}});
  problem.method = lists::Method::kPrefixSets;
  problem.epsilon = 0.9;
  return problem;
}

template <scheduling::Objective kObjective, int kMachines>
scheduling::Problem ManyToSchedule(Random& random) {
  scheduling::Problem problem;
  problem.objective = kObjective;
  problem.machine_count = kMachines;
  problem.precedences = NearbyArcs(random, scheduling::kMaxJobs);
  for (int job = 0; job < scheduling::kMaxJobs; ++job) {
    const double mean = random.Real(10, 50);
    problem.jobs.push_back({{Uniform{mean / 2, 1.5 * mean}},
                            WholeUpTo(random, 10),
                            WholeUpTo(random, 30'000 / kMachines)});
  }
  return problem;
}

scheduling::Problem ManyHoldingCosts(Random& random) {
  auto problem = ManyToSchedule<scheduling::Objective::kHoldingCost, 4>(random);
  // A different job from each third of them.
  for (int entry = 0; entry < scheduling::kMaxHoldingEntries; ++entry) {
    problem.holding_cost.table.push_back(
        {{entry % 100, 400 + entry / 100 % 100, 800 + entry / 10'000},
         random.Real(0, 1)});
  }
  return problem;
}

scheduling::Problem ManyLongJobs(Random& random) {
  auto problem = ManyToSchedule<scheduling::Objective::kMakespan, 4>(random);
  for (scheduling::Job& job : problem.jobs)
    job.duration = {Gamma{4, kMaxSteps / 40.0}};
  return problem;
}

template <int kMachines>
scheduling::Problem LongJobs(Random& /*random*/) {
  scheduling::Problem problem;
  problem.objective = scheduling::Objective::kWeightedTardiness;
  problem.machine_count = kMachines;
  problem.jobs = {{{Uniform{0, 0.99 * kMaxSteps}}, 1, 0.9 * kMaxSteps},
                  {{Uniform{1, 9}}, 2, 0.5 * kMaxSteps},
                  {{Uniform{1, 9}}, 3, 5}};
  return problem;
}

template <typename Problem>
std::function<LargestProblem::Solver()> Seeded(Problem (*make)(Random&)) {
  return [make] {
    Random random(1);
    return [problem = make(random)](SolveContext& context) {
      return Solve(problem, context).status();
    };
  };
}

}  // namespace

std::vector<LargestProblem> LargestProblems() {
  using enum knapsack::Goal;
  using enum knapsack::Mode;
  using Machines = machines::Objective;
  using Scheduling = scheduling::Objective;
  using Sequencing = sequencing::Objective;
  constexpr int kItems = knapsack::kMaxItems;
  constexpr int64_t kLate = 200'000'000;
  return {
      {"RoutingManyEdges", Seeded(WideNetwork)},
      {"RoutingManyEdgesLeastTime", Seeded(ForLeastTime<WideNetwork>)},
      {"RoutingManySteps", Seeded(LongRoute), kLate},
      {"RoutingManyStepsLeastTime", Seeded(ForLeastTime<LongRoute>)},
      {"RoutingManyStepsCosts", Seeded(LongRouteWithCosts), kLate},
      {"RoutingManyEdgesPeriods", Seeded(StreetsWithPeriods<200, 3>)},
      {"RoutingManyEdgesPeriodsLeastTime",
       Seeded(ForLeastTime<StreetsWithPeriods<100, 3>>), 2 * kLate},
      {"RoutingManyPeriods",
       Seeded(StreetsWithPeriods<3, routing::kMaxPeriods>)},
      {"RoutingManyIdlePeriods", Seeded(StreetsWithIdlePeriods)},
      {"RoutingManyIdlePeriodsLeastTime",
       Seeded(ForLeastTime<StreetsWithIdlePeriods>), kLate},
      {"RoutingManyStepsPeriods", Seeded(LongRouteWithPeriods), kLate},
      {"RoutingManyEdgesScenarios", Seeded(StreetsWithFactors<200, 24>)},
      {"RoutingManyScenarios",
       Seeded(StreetsWithFactors<30, routing::kMaxScenarios>)},
      {"RoutingManyLoggedDays", Seeded(LogOfManyDays), kLate},
      {"RoutingManyStepsScenarios",
       Seeded(LongRouteWithFactors<routing::kMaxScenarios>), kLate},
      {"StochasticKnapsackManyItems",
       Seeded(RandomSizes<kPack, kRepeat, kItems, 1000>)},
      {"StochasticKnapsackManyItemsOnce",
       Seeded(RandomSizes<kPack, kOnceAnyOrder, kItems, 1000>)},
      {"StochasticKnapsackManySteps",
       Seeded(RandomSizes<kPack, kRepeat, 2, kMaxSteps>), kLate},
      {"StochasticCoverManyItems",
       Seeded(RandomSizes<kCover, kRepeat, kItems, 1000>)},
      {"TargetKnapsack", Seeded(RandomValues)},
      {"SequencingCompletion",
       Seeded(ManyToSequence<Sequencing::kWeightedCompletion>)},
      {"SequencingTardiness",
       Seeded(ManyToSequence<Sequencing::kWeightedTardiness>)},
      {"LineBalancing", Seeded(LongLine)},
      {"BinPackingManyItems", Seeded(ManyToPack<sets::kMaxElements>)},
      {"BinPackingManyCopies", Seeded(ManyToPack<packing::kMaxCopies>)},
      {"LinearArrangement", Seeded(ManyToArrange)},
      {"Tour", Seeded(LongTour), kLate},
      {"Knapsack", Seeded(ManyItems<lists::Method::kBest>)},
      {"KnapsackByPrefixSets", Seeded(ManyItems<lists::Method::kPrefixSets>),
       kUsualTimeLimit / 2},
      {"JobSelection", Seeded(ManyToSelect)},
      {"ParallelMachinesMakespan",
       Seeded(ManyOnMachines<Machines::kMakespan, machines::kMaxMachines>)},
      {"ParallelMachinesCompletion",
       Seeded(ManyOnMachines<Machines::kWeightedCompletion, 8>)},
      {"UncertainDeadlineGammas", Seeded(ManyBeforeGammas<4>)},
      {"UncertainDeadlineNarrowGammas", Seeded(ManyBeforeGammas<1'000'000>)},
      {"UncertainDeadlineSearch",
       Seeded(ManyBeforeGammas<4, sets::kMaxElements>)},
      {"UncertainDeadlineSamples", Seeded(ManyBeforeSamples), kLate},
      {"UncertainDeadlineByPrefixSets", Seeded(ManyByPrefixSets)},
      {"SchedulingOneMachine",
       Seeded(ManyToSchedule<Scheduling::kWeightedCompletion, 1>)},
      {"SchedulingManyMachines",
       Seeded(ManyToSchedule<Scheduling::kWeightedTardiness, 100>)},
      {"SchedulingHoldingCosts", Seeded(ManyHoldingCosts), kLate},
      {"SchedulingManyLongJobs", Seeded(ManyLongJobs)},
      {"SchedulingManyStepsOneMachine", Seeded(LongJobs<1>), 2 * kLate},
      {"SchedulingManyStepsTwoMachines", Seeded(LongJobs<2>), kLate},
  };
}

}  // namespace punctual::testing
