// The flags for running a server, and for reaching one.

#pragma once

#include <string>

#include "cli/commands/commands.h"
#include "cli/flags/command_line.h"

namespace punctual::cli {

// Adds --server, which it returns, and the flags for TLS and tokens. These need
// --server, unless the command connects to a server `by_default`.
Flag AddConnectionFlags(FlagSet& command, ConnectionFlags& flags,
                        const std::string& help, bool by_default = false);

// Each of these flags can also be set by an environment variable, such as
// PUNCTUAL_QUEUE_LIMIT for --queue-limit.
void AddServeFlags(FlagSet& command, ServeFlags& flags);

}  // namespace punctual::cli
