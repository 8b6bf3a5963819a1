// The flags of `lookup` that describe a state.

#pragma once

#include "cli/flags/command_line.h"
#include "cli/policy_lookup.h"

namespace punctual::cli {

// `left_in_seconds` is set if --left is written as H:MM:SS.
void AddStateFlags(FlagSet& command, StateFlags& state, bool& left_in_seconds);

}  // namespace punctual::cli
