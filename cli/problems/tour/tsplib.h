// Reads TSPLIB files of the types TSP, ATSP and SOP (Reinelt, "TSPLIB 95").

#pragma once

#include <string>

#include "absl/status/statusor.h"
#include "cli/readers/text/text_file.h"
#include "punctual/v1/tour.pb.h"

namespace punctual::cli {

// The result has a distance matrix with 0 on its diagonal, and its nodes are
// named by their numbers, in ascending order. A sequential ordering problem
// (SOP) becomes a path from the first node to the last.
absl::StatusOr<v1::Tour> ParseTsplib(std::string bytes, Notes& notes);

}  // namespace punctual::cli
