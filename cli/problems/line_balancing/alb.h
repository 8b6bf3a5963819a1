// Reads the .alb files of assembly line balancing, which have tagged sections.

#pragma once

#include <string>

#include "absl/status/statusor.h"
#include "cli/readers/text/text_file.h"
#include "punctual/v1/packing.pb.h"

namespace punctual::cli {

// Tasks are named by their numbers, in ascending order. A section that simple
// assembly line balancing does not have is an error unless it is empty.
absl::StatusOr<v1::LineBalancing> ParseAlb(std::string bytes, Notes& notes);

}  // namespace punctual::cli
