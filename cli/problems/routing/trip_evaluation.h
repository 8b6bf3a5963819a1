// The part of `punctual evaluate` that is particular to routing: a table of
// edges in place of a request, and the flags that change the trip.

#pragma once

#include "cli/commands/commands.h"
#include "cli/flags/command_line.h"

namespace punctual::cli {

// Declares those flags, and adds their extension to `flags`.
void AddTripEvaluation(FlagSet& command, EvaluateFlags& flags);

}  // namespace punctual::cli
