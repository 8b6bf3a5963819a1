// The problems that more than one benchmark runs.

#pragma once

#include <optional>

#include "core/knapsack/problem.h"
#include "core/sequencing/problem.h"
#include "punctual/v1/service.pb.h"

namespace punctual::benchmarks {

// A trip across a public network, whose file is under $PUNCTUAL_DATA.
struct Trip {
  const char* file;
  const char* from;
  const char* to;
  double deadline;
};
inline constexpr Trip kManhattan = {"manhattan/lognormal.csv", "100", "2244",
                                    1400};
inline constexpr Trip kObservedManhattan = {"manhattan/observed.csv", "100",
                                            "2244", 1400};

// Returns the trip's request, or nothing if its file is not there.
std::optional<v1::SolveRequest> ReadTrip(const Trip& trip, double step);

// A knapsack or cover in which every size from 1 to the capacity is possible.
// The probabilities decay by a factor of up to e^8 and have random noise, so
// that a solver can exploit no structure.
knapsack::Problem DenseProblem(knapsack::Goal goal, int count, Steps capacity);

// A knapsack with sizes of the same kind, whose items all come close to
// winning: each is worth its mean size, and the sizes are nearly memoryless.
// Were they exactly so, all items would tie at every capacity.
knapsack::Problem CloseKnapsack(int count, Steps capacity);

// A weighted tardiness problem that is solved without pruning, over all its
// (length + 1)^chains feasible sets.
sequencing::Problem JobsInChains(int chains, int length);

}  // namespace punctual::benchmarks
