// The pictures of a routing answer.

#pragma once

#include "cli/report/coordinates.h"
#include "cli/report/side_calls.h"
#include "cli/report/view.h"
#include "punctual/v1/saved_answer.pb.h"

namespace punctual::cli::page {

// Draws the value against the time left or the departure time, the decisions at
// the main nodes, and the tables of trip_tables.h. It also draws a map, unless
// `positions` is empty.
void DrawTrip(const v1::SavedAnswer& answer, const Positions& positions,
              SideCalls& calls, View& view);

}  // namespace punctual::cli::page
