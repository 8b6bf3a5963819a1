// The pictures for each family of problems.

#pragma once

#include <string>
#include <vector>

#include "cli/connection.h"
#include "cli/report/coordinates.h"
#include "cli/report/side_calls.h"
#include "cli/report/view.h"
#include "punctual/v1/saved_answer.pb.h"

namespace punctual::cli::page {

// Routing. There is a map unless `positions` is empty.
void DrawTrip(const v1::SavedAnswer& answer, const Positions& positions,
              SideCalls& calls, View& view);

// Stochastic knapsacks and covers, and target knapsacks.
void DrawItems(const v1::SavedAnswer& answer, SideCalls& calls, View& view);

void DrawScheduling(const v1::SavedAnswer& answer, View& view);

// The problems in which nothing is random.
void DrawPlan(const v1::SavedAnswer& answer, const Positions& positions,
              View& view);

// One of those, if a tour was found.
void DrawTour(const v1::SavedAnswer& answer, const Positions& positions,
              View& view);

// The nodes of a trip or a tour, perhaps with repeats.
std::vector<std::string> NodesOf(const v1::SolveRequest& request);

}  // namespace punctual::cli::page
