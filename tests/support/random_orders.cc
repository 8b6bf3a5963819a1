#include "tests/support/random_orders.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace punctual::testing {
namespace {

// Draws whole numbers, tenths or hundredths, from a narrow or a wide range.
class Amounts {
 public:
  explicit Amounts(Random& random)
      : random_(random),
        divisor_(random.Chance(0.6) ? 1 : std::pow(10, random.Int(1, 2))),
        range_(random.Chance(0.4) ? 5 : random.Int(10, 100)) {}

  // In shares of the range.
  double operator()(double least = 0, double most = 1) const {
    return random_.Int(static_cast<int>(std::ceil(least * range_)),
                       static_cast<int>(std::ceil(most * range_))) /
           divisor_;
  }

 private:
  Random& random_;
  double divisor_;
  int range_;
};

TimeFunction RandomCurve(Random& random, const Amounts& time, int size,
                         bool rises) {
  TimeFunction curve;
  for (int point = random.Int(1, 4); point > 0; --point) {
    curve.times.push_back(time(0, 0.6 * size));
    curve.values.push_back(random.Int(-10, 30));
  }
  if (random.Chance(0.3)) {  // A jump.
    curve.times.push_back(curve.times[0]);
    curve.values.push_back(random.Int(-10, 30));
  }
  std::ranges::sort(curve.times);
  if (std::ranges::count(curve.times, curve.times[curve.times.size() / 2]) >
      2) {
    curve = {0, {curve.times[0]}, {curve.values[0]}};
  }
  if (rises) std::ranges::sort(curve.values);
  return curve;
}

void FillMatrix(Random& random, tour::Problem& problem) {
  const Amounts length(random);
  const int size = problem.node_count;
  const bool is_symmetric = random.Chance(0.5);
  const double missing = random.Chance(0.2) ? 0.3 : 0;
  for (int from = 0; from < size; ++from) {
    for (int to = 0; to < size; ++to) {
      const double drawn = random.Chance(missing) ? HUGE_VAL : length();
      problem.matrix.push_back(
          is_symmetric && to < from ? problem.matrix[to * size + from] : drawn);
    }
  }
  for (int twins = random.Chance(0.3) ? size / 2 : 0; twins > 0; --twins) {
    const int one = random.Int(0, size - 1);
    const int other = random.Int(0, size - 1);
    for (int node = 0; node < size; ++node) {
      problem.matrix[other * size + node] = problem.matrix[one * size + node];
    }
    for (int node = 0; node < size; ++node) {
      problem.matrix[node * size + other] = problem.matrix[node * size + one];
    }
  }
}

}  // namespace

std::vector<int> Shuffled(Random& random, int size) {
  std::vector<int> order(size);
  std::iota(order.begin(), order.end(), 0);
  for (int i = 1; i < size; ++i) std::swap(order[i], order[random.Int(0, i)]);
  return order;
}

std::vector<sets::Arc> PrecedencesMetBy(Random& random,
                                        std::span<const int> order, int count) {
  const int last = static_cast<int>(order.size()) - 1;
  std::vector<sets::Arc> arcs;
  for (; count > 0; --count) {
    const int one = random.Int(0, last);
    const int other = random.Int(0, last);
    if (one == other) continue;
    arcs.push_back({order[std::min(one, other)], order[std::max(one, other)]});
  }
  return arcs;
}

sets::Search RandomSearch(Random& random) {
  sets::Search search = {.method = static_cast<sets::Method>(random.Int(0, 2))};
  if (search.method != sets::Method::kBest) {
    search.pruning = random.Chance(0.85);
    search.reconstruction = static_cast<sets::Reconstruction>(random.Int(0, 2));
  }
  if (random.Chance(0.2)) search.epsilon = random.Real(0.01, 0.3);
  // A heuristic finds most small optima, and would hide a wrong bound.
  search.heuristics = random.Chance(0.4);
  return search;
}

std::vector<sets::Arc> RandomPrecedences(Random& random, int size) {
  const std::vector<int> order = Shuffled(random, size);
  const int shape = random.Int(0, 3);
  const double density = random.Real(0.05, 0.4);
  std::vector<sets::Arc> arcs;
  for (int later = 1; later < size && shape > 0; ++later) {
    if (shape == 1 && random.Chance(0.7)) {
      arcs.push_back({order[random.Int(0, later - 1)], order[later]});
    }
    for (int earlier = 0; earlier < later && shape > 1; ++earlier) {
      if (random.Chance(density))
        arcs.push_back({order[earlier], order[later]});
    }
  }
  return arcs;
}

std::vector<sets::Arc> NearlyAChain(Random& random, int size) {
  const std::vector<int> order = Shuffled(random, size);
  const int spacing = size / 5;
  std::vector<sets::Arc> arcs;
  for (int at = 1; at < size; ++at) {
    if (at % spacing != 2) arcs.push_back({order[at - 1], order[at]});
    if (at > 1) arcs.push_back({order[at - 2], order[at]});
  }
  return arcs;
}

void Fill(Random& random, int size, sequencing::Problem& problem) {
  const Amounts time(random);
  const Amounts weight(random);
  const double slack = random.Real(0.1, 0.5);
  const bool rises = random.Chance(0.5);
  problem.objective = static_cast<sequencing::Objective>(random.Int(0, 6));
  if (random.Chance(0.25))
    problem.objective = sequencing::Objective::kWeightedTardiness;
  for (int job = 0; job < size; ++job) {
    problem.jobs.push_back({time(), weight(), time(-0.2, slack * size),
                            RandomCurve(random, time, size, rises),
                            weight(-1, 1)});
  }
  problem.precedences = RandomPrecedences(random, size);
}

void Fill(Random& random, int size, packing::LineProblem& problem) {
  const Amounts time(random);
  const double least = random.Chance(0.5) ? 0 : 0.3;
  problem.cycle_time =
      time(random.Chance(0.1) ? 0.8 : 1, random.Chance(0.7) ? 1.5 : 3);
  for (int task = 0; task < size; ++task)
    problem.durations.push_back(time(least, 1));
  problem.precedences = RandomPrecedences(random, size);
}

void Fill(Random& random, int size, packing::BinProblem& problem) {
  const Amounts amount(random);
  const double least = random.Chance(0.3) ? 0 : 0.3;
  const int most_copies = random.Chance(0.5) ? 1 : 3;
  problem.capacity = amount(random.Chance(0.1) ? 0.8 : 1, 2);
  for (int left = size; left > 0; left -= problem.items.back().count) {
    const int count =
        random.Chance(0.05) ? 0 : random.Int(1, std::min(left, most_copies));
    problem.items.push_back({amount(least, 1), count});
  }
}

void Fill(Random& random, int size, arrangement::Problem& problem) {
  const Amounts weight(random);
  problem.node_count = size;
  for (int edge = random.Int(0, 3 * size); edge > 0; --edge) {
    problem.edges.push_back(
        {random.Int(0, size - 1), random.Int(0, size - 1), weight()});
  }
  problem.precedences = RandomPrecedences(random, size);
}

void Fill(Random& random, int size, tour::Problem& problem) {
  problem.node_count = size;
  if (size == 0) return;
  if (random.Chance(0.7)) {
    FillMatrix(random, problem);
  } else {
    const Amounts length(random);
    problem.symmetric = random.Chance(0.5);
    for (int edge = random.Int(size * size / 3, size * size); edge > 0;
         --edge) {
      problem.edges.push_back(
          {random.Int(0, size - 1), random.Int(0, size - 1), length()});
    }
  }
  problem.start = random.Int(0, size - 1);
  if (random.Chance(0.5)) problem.end = random.Int(0, size - 1);
  problem.precedences = RandomPrecedences(random, size);
  if (random.Chance(0.05)) return;
  std::erase_if(problem.precedences, [&](const sets::Arc& arc) {
    return arc.after == problem.start || arc.before == problem.end;
  });
}

}  // namespace punctual::testing
