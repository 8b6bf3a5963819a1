// What the problems with approximation schemes add to an answer for a person.

#pragma once

#include "cli/output/lines.h"
#include "punctual/v1/service.pb.h"

namespace punctual::cli {

// These say what was asked.
Objective DescribeProblem(const v1::Knapsack& problem, Lines& lines);
Objective DescribeProblem(const v1::JobSelection& problem, Lines& lines);
Objective DescribeProblem(const v1::ParallelMachines& problem, Lines& lines);
Objective DescribeProblem(const v1::UncertainDeadline& problem, Lines& lines);

// These say what to do.
void DescribePlan(const v1::Selection& selection, Lines& lines);
void DescribePlan(const v1::Schedule& schedule, Lines& lines);
void DescribePlan(const v1::Assignment& assignment, Lines& lines);
void DescribePlan(const v1::DeadlineSummary& answer, Lines& lines);

}  // namespace punctual::cli
