// Seeded instances of the problems over feasible sets. They have ties, zeros
// and decimals, and some have no plan.

#pragma once

#include <span>
#include <vector>

#include "core/arrangement/arrangement.h"
#include "core/packing/bins.h"
#include "core/packing/lines.h"
#include "core/sequencing/problem.h"
#include "core/tour/tour.h"
#include "tests/support/random_problems.h"

namespace punctual::testing {

// The numbers below `size`, in a random order.
std::vector<int> Shuffled(Random& random, int size);

// Up to `count` precedences that `order` meets.
std::vector<sets::Arc> PrecedencesMetBy(Random& random,
                                        std::span<const int> order, int count);

// Any method and reconstruction that all the problems have, at times without
// heuristics or with an epsilon.
sets::Search RandomSearch(Random& random);

// None, a forest, or any acyclic graph.
std::vector<sets::Arc> RandomPrecedences(Random& random, int size);

// A chain but for a few neighbours, so that there are few orders of any size.
std::vector<sets::Arc> NearlyAChain(Random& random, int size);

// The jobs have the fields of every objective.
void Fill(Random& random, int size, sequencing::Problem& problem);
void Fill(Random& random, int size, packing::LineProblem& problem);
void Fill(Random& random, int size, packing::BinProblem& problem);
void Fill(Random& random, int size, arrangement::Problem& problem);
void Fill(Random& random, int size, tour::Problem& problem);

template <typename Problem>
Problem RandomOrdering(Random& random, int size) {
  Problem problem;
  Fill(random, size, problem);
  return problem;
}

}  // namespace punctual::testing
