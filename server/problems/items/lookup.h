// Looks up which item an ItemPolicy takes in a state.

#pragma once

#include "absl/status/statusor.h"
#include "punctual/v1/saved_answer.pb.h"
#include "server/engine/lookup.h"

namespace punctual::server {

// `rounds_up` is true if the steps count an amount that is still needed, and
// false if they count one that is still available. An offered item or a size
// left that the state does not give is taken from the start.
absl::StatusOr<Decision> LookUpItem(const v1::SavedAnswer& answer,
                                    const State& state, bool rounds_up);

}  // namespace punctual::server
