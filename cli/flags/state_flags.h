// The flags of `lookup` that describe a state.

#pragma once

#include "cli/flags/command_line.h"
#include "cli/policy_lookup.h"

namespace punctual::cli {

void AddStateFlags(FlagSet& command, StateFlags& state);

}  // namespace punctual::cli
