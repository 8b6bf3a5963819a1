// Reads and writes the files of --save. A file's extension decides its format.

#pragma once

#include <string>

#include "absl/status/statusor.h"
#include "punctual/v1/saved_answer.pb.h"

namespace punctual::cli {

// Returns an answer in the current format, ready to be assembled from a stream.
// See server/engine/assembly.h.
v1::SavedAnswer EmptyAnswerTo(const v1::SolveRequest& request);

// Refuses an answer that would be too large to read back.
absl::Status WriteAnswer(const std::string& path,
                         const v1::SavedAnswer& answer);

absl::StatusOr<v1::SavedAnswer> ReadAnswer(const std::string& path);

}  // namespace punctual::cli
