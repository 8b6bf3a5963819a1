// Seeded instances. Only the raw generator is used, whose output the standard
// fixes, so a seed means the same on every platform.

#pragma once

#include <random>
#include <vector>

#include "core/distribution/distribution.h"
#include "core/distribution/grid.h"
#include "core/knapsack/problem.h"
#include "core/routing/problem.h"

namespace punctual::testing {

class Random {
 public:
  explicit Random(int seed) : bits_(seed) {}

  // From `least` to `most`, inclusive.
  int Int(int least, int most) {
    return least + static_cast<int>(bits_() % (most - least + 1));
  }
  double Real(double least, double most) {
    return least +
           (most - least) * 0x1p-53 * static_cast<double>(bits_() >> 11);
  }
  bool Chance(double probability) { return Real(0, 1) < probability; }
  std::vector<double> Probabilities(int count);

 private:
  std::mt19937_64 bits_;
};

// Of any form, with values on the order of `scale`.
Distribution RandomDistribution(Random& random, double scale);

// A few whole numbers from `least` to `most`, with probabilities in eighths, so
// that exact ties are common.
Distribution RandomWholeDistribution(Random& random, int least, int most);

Grid RandomGrid(Random& random);

// From 0 to `most`. It may rise, fall and jump, also exactly on a step.
TimeFunction RandomTimeFunction(Random& random, double most, double horizon,
                                const Grid& grid);

struct NetworkShape {
  int most_nodes = 8;
  int most_steps = 40;
  // The share of edges that may take no time, and of those with whole values.
  double instant_share = 0;
  double whole_share = 0.3;
};

// With parallel edges, self-loops and dead ends, from one origin or from all.
routing::Problem RandomNetwork(Random& random, const NetworkShape& shape);

// Gives it edge costs, many of them 0, and penalties.
void AddRandomCosts(Random& random, routing::Problem& problem);

// A two-way street grid with long-tailed durations, from corner to corner.
routing::Problem StreetGrid(int side, double step);

struct ItemShape {
  knapsack::Goal goal = knapsack::Goal::kPack;
  knapsack::Mode mode = knapsack::Mode::kRepeat;
  int most_items = 5;
  int most_steps = 30;
  bool varies_with_time = false;
  bool prorate = false;
  bool arrivals = false;
};

// Sizes may be 0 wherever that is allowed, though never nearly always.
knapsack::Problem RandomKnapsack(Random& random, const ItemShape& shape);

// Sizes are in tenths.
knapsack::TargetProblem RandomTargetKnapsack(Random& random,
                                             const ItemShape& shape);

}  // namespace punctual::testing
