// Looks up a decision in a saved answer, with errors in terms of the flags of
// `punctual lookup`.

#pragma once

#include "absl/status/statusor.h"
#include "punctual/v1/saved_answer.pb.h"
#include "server/engine/lookup.h"

namespace punctual::cli {

// Each field of the state comes from the flag of the same name.
using StateFlags = server::State;
using Advice = server::Decision;

// Restates an error about a field such as "state.size_left" as one about its
// flag. Any other status passes through.
absl::Status WithStateFieldAsFlag(const absl::Status& status);

// Returns what the answer's tables or plan say to do in the state.
absl::StatusOr<Advice> LookUp(const v1::SavedAnswer& answer,
                              const StateFlags& state);

}  // namespace punctual::cli
