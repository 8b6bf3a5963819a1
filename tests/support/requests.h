#pragma once

#include <string>

#include "core/knapsack/problem.h"
#include "core/routing/problem.h"
#include "punctual/v1/service.pb.h"

namespace punctual::testing {

v1::SolveRequest RequestFromJson(const std::string& json);
v1::Plan PlanFromJson(const std::string& json);

// Node i is named "n<i>". Every form is sent as its probabilities on the grid.
v1::SolveRequest RequestFor(const routing::Problem& problem);
// Item i is named "i<i>". Sizes are sent as their probabilities on the grid,
// which is not enough for pro-rating.
v1::SolveRequest RequestFor(const knapsack::Problem& problem);
v1::SolveRequest RequestFor(const knapsack::TargetProblem& problem);

// One that takes minutes, though little memory.
v1::SolveRequest EndlessRequest();

}  // namespace punctual::testing
