// From tables of any length to curves and bands of a size that suits a page.

#pragma once

#include <string>
#include <vector>

#include "cli/report/view.h"
#include "punctual/v1/saved_answer.pb.h"

namespace punctual::cli::page {

// The most rows of a policy that are drawn.
inline constexpr size_t kMaxBands = 24;

// At most `most` + 1 indexes from 0 to `last`, evenly spaced, with both ends.
std::vector<int> SpacedIndexes(int last, int most = 1500);

// The first state in the answer's values, or the one with this name.
std::vector<Point> ValuePoints(const v1::SavedAnswer& answer,
                               const std::string& state = "");

// With the problem's own name for its value.
Curve EmptyCurve(const v1::SolveRequest& request, std::string x_label);

// Adds a band at the end. One that is too thin to see on an axis of length
// `span` joins the one before, once the lane has many.
void AddBand(Block band, double span, Lane& lane);

// "The first 24 of 300 rows. ", or nothing if all are shown.
std::string ShownOf(size_t shown, size_t count, const std::string& things);

}  // namespace punctual::cli::page
