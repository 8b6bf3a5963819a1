// Two baselines for a knapsack with repeats, or a cover, whose sizes are
// already on the grid and never 0. Both keep the policy, as the solver does.

#pragma once

#include <vector>

#include "core/knapsack/problem.h"
#include "core/knapsack/sizes.h"

namespace punctual::benchmarks {

struct PlainKnapsack {
  struct Item {
    double worth = 0;
    // The probabilities of sizes from 0 to `max_steps`.
    std::vector<double> taps;
    std::vector<double> reversed;
  };

  PlainKnapsack(const knapsack::Problem& problem, const knapsack::Sizes& sizes,
                Steps steps);

  bool packs;
  Steps max_steps;
  std::vector<Item> items;
};

// Returns the optimal value, with a vectorised dot product for each item and
// step.
double SolveDirectly(const PlainKnapsack& problem);

// Returns the optimal value by Dean's zero-delay convolution. Each item has a
// convolver of its own, which takes the first `head` taps directly and the rest
// in doubling blocks by FFTW. `head` is a power of two. The first call for a
// size measures FFTW's plans, and later ones reuse them.
double SolveByDoublingBlocks(const PlainKnapsack& problem, int head);

}  // namespace punctual::benchmarks
