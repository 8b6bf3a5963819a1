// The labelled lines of a routing answer.

#pragma once

#include "cli/output/lines.h"
#include "punctual/v1/routing.pb.h"

namespace punctual::cli {

// Describes the trip and the network.
Objective DescribeTrip(const v1::Routing& trip, Lines& lines);

// Describes the first edge, the time needed and the fixed paths.
void DescribeTripPlan(const v1::Routing& trip, const v1::RoutingSummary& answer,
                      Lines& lines);

}  // namespace punctual::cli
