// What each problem adds to an answer for a person.

#pragma once

#include "cli/output/lines.h"
#include "punctual/v1/service.pb.h"

namespace punctual::cli {

// Says what was asked.
Objective DescribeProblem(const v1::SolveRequest& request, Lines& lines);

// Says what to do.
void DescribePlan(const v1::SolveRequest& request, const v1::Summary& summary,
                  Lines& lines);

}  // namespace punctual::cli
