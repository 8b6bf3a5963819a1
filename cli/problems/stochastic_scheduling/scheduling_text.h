#pragma once

#include "cli/output/lines.h"
#include "punctual/v1/service.pb.h"

namespace punctual::cli {

Objective DescribeProblem(const v1::StochasticScheduling& problem,
                          Lines& lines);

void DescribePlan(const v1::SchedulingSummary& answer, Lines& lines);

}  // namespace punctual::cli
