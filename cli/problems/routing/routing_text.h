// The labelled lines of a routing answer.

#pragma once

#include <string>

#include "cli/output/lines.h"
#include "punctual/v1/routing.pb.h"
#include "punctual/v1/summary.pb.h"

namespace punctual::cli {

// Returns "0.1%" or "12%", and never rounds an uncertain event to 0% or 100%.
std::string ShowBriefChance(double chance);

// Describes the trip and the network.
Objective DescribeTrip(const v1::Routing& trip, Lines& lines);

// Describes the clock times, the first decision, the time needed, the routes
// and the scenarios.
void DescribeTripPlan(const v1::Routing& trip, const v1::Summary& summary,
                      Lines& lines);

}  // namespace punctual::cli
