// TSPLIB files of the types TSP, ATSP and SOP (Reinelt, "TSPLIB 95").

#pragma once

#include <string>

#include "absl/status/statusor.h"
#include "cli/readers/text/text_file.h"
#include "punctual/v1/tour.pb.h"

namespace punctual::cli {

// The tour has a matrix with 0 on its diagonal, and its nodes are named by
// their numbers, in rising order. That of an SOP is a path from the first to
// the last.
absl::StatusOr<v1::Tour> ParseTsplib(std::string bytes, Notes& notes);

}  // namespace punctual::cli
