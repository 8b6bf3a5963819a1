// Reduces tables of any length to curves and bands of a size that suits a page.
// A band is an interval over which a policy makes the same decision.

#pragma once

#include <string>
#include <vector>

#include "cli/report/view.h"
#include "punctual/v1/saved_answer.pb.h"

namespace punctual::cli::page {

// The most rows of a policy that are drawn.
inline constexpr size_t kMaxBands = 24;

// Returns at most `max_intervals` + 1 evenly spaced indexes, including 0 and
// `last`.
std::vector<int> SpacedIndexes(int last, int max_intervals = 1500);

// Samples the values of the node named `state`, or of the first state in the
// answer if states have no node.
std::vector<Point> ValuePoints(const v1::SavedAnswer& answer,
                               const std::string& state = "");

// Returns a curve without series, whose vertical axis has the label of the
// problem's objective.
Curve EmptyCurve(const v1::SolveRequest& request, std::string x_label);

// Adds a band at the end of the lane. Once the lane has many, a band that is
// too thin to see on an axis of length `span` is merged with the previous one.
void AddBand(Block band, double span, Lane& lane);

// Returns "The first 24 of 300 rows. ", or an empty string if all are shown.
std::string ShownOf(size_t shown, size_t count, const std::string& things);

}  // namespace punctual::cli::page
