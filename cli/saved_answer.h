// A whole answer as a file. Its format follows the extension, as for requests.

#pragma once

#include <string>

#include "absl/status/statusor.h"
#include "punctual/v1/saved_answer.pb.h"

namespace punctual::cli {

// It has a policy with no rows if one is asked for, since no chunk may come.
v1::SavedAnswer EmptyAnswerTo(const v1::SolveRequest& request);

void AddChunk(const v1::Chunk& chunk, v1::SavedAnswer& answer);

// Gives the plan what the summary says: a policy its step, and a fixed plan
// everything.
void CompletePlan(v1::SavedAnswer& answer);

// Refuses an answer that would be too large to read back.
absl::Status WriteAnswer(const std::string& path,
                         const v1::SavedAnswer& answer);

absl::StatusOr<v1::SavedAnswer> ReadAnswer(const std::string& path);

}  // namespace punctual::cli
