// Two ways to solve a knapsack with repeats, or a cover, from sizes that are
// already on the grid and never 0. Both keep the policy, as the solver does.

#pragma once

#include <vector>

#include "core/knapsack/problem.h"
#include "core/knapsack/sizes.h"

namespace punctual::benchmarks {

struct PlainKnapsack {
  struct Item {
    double worth = 0;
    std::vector<double> taps;  // For 0 ... most steps.
    std::vector<double> reversed;
  };

  PlainKnapsack(const knapsack::Problem& problem, const knapsack::Sizes& sizes,
                Steps most_steps);

  bool packs;
  Steps most;
  std::vector<Item> items;
};

// A vectorised dot product for each item and step.
double SolveDirectly(const PlainKnapsack& problem);

// Dean's scheme: each item has a convolver of its own, which takes the first
// `head` taps directly and the rest in doubling blocks by FFTW. `head` is a
// power of two. The first call for a size measures FFTW's plans, and later ones
// reuse them.
double SolveByDoublingBlocks(const PlainKnapsack& problem, int head);

}  // namespace punctual::benchmarks
