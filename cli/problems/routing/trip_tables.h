// The plain tables in the report of a routing answer.

#pragma once

#include <string>
#include <vector>

#include "cli/report/view.h"
#include "punctual/v1/routing.pb.h"

namespace punctual::cli::page {

// Names an edge by the node that it enters, and by its id if it has one.
std::string EdgeLabel(const std::string& target, const std::string& id);

// Returns the tables of the likeliest route, its diversions and the results by
// scenario, as far as the answer has them.
std::vector<Table> TripTables(const v1::Routing& routing,
                              const v1::RoutingSummary& trip);

}  // namespace punctual::cli::page
