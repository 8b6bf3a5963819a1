// The flags of the commands that call the solver.

#pragma once

#include "cli/commands/commands.h"
#include "cli/flags/command_line.h"

namespace punctual::cli {

// Adds the flags that choose a server, limit the call and ask for JSON.
void AddCallFlags(FlagSet& command, CallFlags& flags);

// Adds the flags for precision and output files, and those of AddCallFlags.
void AddSolvingFlags(FlagSet& command, SolvingFlags& flags);

}  // namespace punctual::cli
