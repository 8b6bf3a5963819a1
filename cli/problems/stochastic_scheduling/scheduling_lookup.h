// Finds what a stochastic scheduling policy starts in a given state.

#pragma once

#include "absl/status/statusor.h"
#include "cli/commands/commands.h"
#include "cli/policy_lookup.h"
#include "punctual/v1/saved_answer.pb.h"

namespace punctual::cli {

// The policy may be a rule that has no table, so this evaluates it from that
// state with a call to the solver.
absl::StatusOr<Advice> AskSchedulingPolicy(const v1::SavedAnswer& answer,
                                           const LookupFlags& flags);

}  // namespace punctual::cli
