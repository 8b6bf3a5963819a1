// What the problems with random items add to an answer for a person.

#pragma once

#include "cli/output/lines.h"
#include "punctual/v1/service.pb.h"

namespace punctual::cli {

bool HasArrivals(const v1::SolveRequest& request);

// These say what was asked.
Objective DescribeProblem(const v1::StochasticKnapsack& problem, Lines& lines);
Objective DescribeProblem(const v1::StochasticCover& problem, Lines& lines);
Objective DescribeProblem(const v1::TargetKnapsack& problem, Lines& lines);

// Says what to do. `answer` is the summary's own.
void DescribePlan(const v1::SolveRequest& request, const v1::Summary& summary,
                  const v1::ItemSummary& answer, Lines& lines);

}  // namespace punctual::cli
