#include "tests/support/random_problems.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "tests/oracles/grid_law.h"

namespace punctual::testing {
namespace {

using Law = decltype(Distribution::law);

std::vector<double> SortedValues(Random& random, int count, double scale) {
  std::vector<double> values(count);
  for (double& value : values) value = random.Real(0, 2 * scale);
  std::ranges::sort(values);
  return values;
}

Law RandomLaw(Random& random, double scale) {
  const int count = random.Int(1, 12);
  const double centre = scale * random.Real(0.2, 1.5);
  const double spread = centre * random.Real(0.02, 1.2);
  const double shape = random.Real(0.6, 6);
  switch (random.Int(0, 12)) {
    case 0:
      return Fixed{centre};
    case 1:
      return Discrete{SortedValues(random, count, scale),
                      random.Probabilities(count)};
    case 2:
      return Samples{SortedValues(random, 4 * count, scale)};
    case 3:
      return Dense{random.Int(0, 5),
                   random.Probabilities(1 + static_cast<int>(2 * centre))};
    case 4:
      return Histogram{SortedValues(random, count + 1, scale),
                       random.Probabilities(count)};
    case 5:
      return Normal{centre, spread};
    case 6:
      return Lognormal{centre, spread};
    case 7:
      return Gamma{shape, centre / shape};
    case 8:
      return Exponential{centre};
    case 9:
      return Weibull{shape, centre};
    case 10:
      return Uniform{centre, centre + spread};
    case 11:
      return Triangular{centre, centre + spread / shape / 2, centre + spread};
    default:
      return Mixture{{RandomDistribution(random, scale / 2),
                      RandomDistribution(random, scale)},
                     random.Probabilities(2)};
  }
}

Distribution RandomQuantity(Random& random, double scale) {
  return random.Chance(0.4)
             ? RandomWholeDistribution(random, random.Int(0, 1),
                                       1 + static_cast<int>(2 * scale))
             : RandomDistribution(random, scale);
}

}  // namespace

std::vector<double> Random::Probabilities(int count) {
  std::vector<double> weights(count);
  for (double& weight : weights) weight = Chance(0.2) ? 0 : Real(0.01, 1);
  weights[Int(0, count - 1)] += 0.1;
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  for (double& weight : weights) weight /= total;
  return weights;
}

Distribution RandomDistribution(Random& random, double scale) {
  return {RandomLaw(random, scale),
          random.Chance(0.4) ? random.Real(0, scale) : 0};
}

Distribution RandomWholeDistribution(Random& random, int least, int most) {
  Discrete law;
  for (int left = 8; left > 0;) {
    const int eighths = std::min(left, random.Int(1, 10));
    law.values.push_back(
        law.values.empty() && least == 0 ? 0 : random.Int(least, most));
    law.probabilities.push_back(eighths / 8.0);
    left -= eighths;
  }
  return {law};
}

Grid RandomGrid(Random& random) {
  constexpr std::array kSteps = {1.0, 1.0, 0.1, 0.25, 2.0};
  return {kSteps[random.Int(0, 4)], static_cast<Rounding>(random.Int(0, 2))};
}

TimeFunction RandomTimeFunction(Random& random, double most, double horizon,
                                const Grid& grid) {
  TimeFunction function;
  function.times = SortedValues(random, random.Int(1, 5), 0.6 * horizon);
  for (double& time : function.times) {
    time = std::round(time / grid.step) * grid.step;
  }
  if (random.Chance(0.5)) function.times.push_back(function.times.back());
  for (size_t i = 0; i < function.times.size(); ++i) {
    function.values.push_back(random.Chance(0.2) ? 0 : random.Real(0, most));
  }
  return function;
}

routing::Problem RandomNetwork(Random& random, const NetworkShape& shape) {
  routing::Problem problem;
  problem.node_count = random.Int(2, shape.most_nodes);
  problem.grid = RandomGrid(random);
  problem.deadline = problem.grid.step * random.Real(0.3, 1) * shape.most_steps;
  const int last = problem.node_count - 1;
  const double scale = problem.deadline / random.Int(2, 8);
  for (int count = random.Int(last, 4 * last + 2); count > 0; --count) {
    routing::Edge& edge = problem.edges.emplace_back();
    edge.source = random.Int(0, last);
    edge.target = std::clamp(edge.source + random.Int(-2, 3), 0, last);
    const int most = 1 + static_cast<int>(2 * scale);
    if (random.Chance(shape.instant_share)) {
      edge.duration = RandomWholeDistribution(random, 0, most);
    } else if (random.Chance(shape.whole_share)) {
      edge.duration = RandomWholeDistribution(random, 1, most);
    } else {
      edge.duration = RandomDistribution(random, scale);
    }
  }
  problem.destination = random.Chance(0.7) ? last : random.Int(0, last);
  problem.origins.resize(random.Chance(0.5) ? 1 : problem.node_count);
  std::iota(problem.origins.begin(), problem.origins.end(), 0);
  return problem;
}

void AddRandomCosts(Random& random, routing::Problem& problem) {
  const auto varying = [&](double most) {
    return RandomTimeFunction(random, most, problem.deadline, problem.grid);
  };
  for (routing::Edge& edge : problem.edges) {
    if (random.Chance(0.3)) continue;
    edge.cost =
        random.Chance(0.3) ? varying(6) : TimeFunction{1.0 * random.Int(1, 5)};
  }
  problem.penalties = {random.Chance(0.2) ? random.Int(0, 3)
                                          : random.Real(10, 100)};
  if (random.Chance(0.5)) problem.penalties->arrival = varying(30);
}

routing::Problem StreetGrid(int side, double step) {
  Random random(side);
  routing::Problem problem;
  const auto add_street = [&](int one, int other) {
    for (const auto& [from, to] :
         {std::pair(one, other), std::pair(other, one)}) {
      problem.edges.push_back(
          {from,
           to,
           {Lognormal{random.Real(8, 16), random.Real(4, 12)},
            random.Real(2, 6)}});
    }
  };
  problem.node_count = side * side;
  for (int node = 0; node < problem.node_count; ++node) {
    if (node % side > 0) add_street(node, node - 1);
    if (node >= side) add_street(node, node - side);
  }
  problem.origins = {0};
  problem.destination = problem.node_count - 1;
  problem.deadline = 30.0 * side;
  problem.grid.step = step;
  return problem;
}

knapsack::Problem RandomKnapsack(Random& random, const ItemShape& shape) {
  knapsack::Problem problem;
  problem.goal = shape.goal;
  problem.mode = shape.mode;
  problem.prorate = shape.prorate;
  problem.grid = RandomGrid(random);
  problem.capacity = problem.grid.step * random.Real(0.3, 1) * shape.most_steps;
  const auto varying = [&](double most) {
    return RandomTimeFunction(random, most, problem.capacity, problem.grid);
  };
  const double most_zero = shape.arrivals                          ? 0
                           : shape.mode == knapsack::Mode::kRepeat ? 0.9
                                                                   : 1;
  for (int count = random.Int(1, shape.most_items); count > 0; --count) {
    knapsack::Item& item = problem.items.emplace_back();
    do {
      item.size = RandomQuantity(random, problem.capacity / random.Int(1, 6));
      if (shape.arrivals) item.size.shift += problem.grid.step;
    } while (oracles::GridLaw(item.size, problem.grid, 0)[0] > most_zero);
    item.worth = shape.varies_with_time && random.Chance(0.7)
                     ? varying(9)
                     : TimeFunction{1.0 * random.Int(0, 9)};
    if (shape.arrivals && (count == 1 || random.Chance(0.8))) {
      item.arrival = shape.varies_with_time
                         ? varying(1)
                         : TimeFunction{random.Int(0, 8) / 8.0};
    }
  }
  return problem;
}

knapsack::TargetProblem RandomTargetKnapsack(Random& random,
                                             const ItemShape& shape) {
  knapsack::TargetProblem problem;
  problem.goal = shape.goal;
  problem.mode = shape.mode;
  problem.grid = RandomGrid(random);
  problem.capacity = random.Int(0, 15) / 10.0;
  problem.target = problem.grid.step * random.Real(0.3, 1) * shape.most_steps;
  for (int count = random.Int(1, shape.most_items); count > 0; --count) {
    const int tenths =
        random.Int(shape.mode == knapsack::Mode::kRepeat ? 1 : 0, 7);
    problem.items.push_back(
        {tenths / 10.0,
         RandomQuantity(random, problem.target * (1 + tenths) / 10)});
  }
  return problem;
}

}  // namespace punctual::testing
