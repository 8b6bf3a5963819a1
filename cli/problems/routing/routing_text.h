// What routing adds to an answer for a person.

#pragma once

#include "cli/output/lines.h"
#include "punctual/v1/service.pb.h"

namespace punctual::cli {

Objective DescribeProblem(const v1::Routing& trip, Lines& lines);
void DescribePlan(const v1::Routing& trip, const v1::RoutingSummary& answer,
                  Lines& lines);

}  // namespace punctual::cli
