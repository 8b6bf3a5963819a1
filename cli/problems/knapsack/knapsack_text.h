// Reads knapsack instances from plain text.

#pragma once

#include <string>

#include "absl/status/statusor.h"
#include "cli/readers/text/text_file.h"
#include "punctual/v1/knapsack.pb.h"

namespace punctual::cli {

// Reads the common text format of 0/1 knapsack instances, which docs/files.md
// describes.
absl::StatusOr<v1::Knapsack> ParseKnapsackText(std::string bytes, Notes& notes);

}  // namespace punctual::cli
