// The problems with approximation schemes by trying everything. Their numbers
// have at most six decimals.

#pragma once

#include <span>
#include <vector>

#include "core/deadline/deadline.h"
#include "core/machines/machines.h"
#include "core/selection/job_selection.h"
#include "core/selection/knapsack.h"

namespace punctual::oracles {

double BestValue(const selection::KnapsackProblem& problem);
double BestValue(const selection::JobProblem& problem);
double BestValue(const machines::Problem& problem);
// Equal jobs that follow each other are not told apart, so there may be many.
double BestValue(const deadline::Problem& problem);

// NaN if the plan is not allowed.
double Recount(const selection::KnapsackProblem& problem,
               const selection::KnapsackSolution& solution);
double Recount(const selection::JobProblem& problem,
               const selection::JobSolution& solution);
double Recount(const machines::Problem& problem,
               const machines::Solution& solution);
double Recount(const deadline::Problem& problem,
               const deadline::Solution& solution);

}  // namespace punctual::oracles
