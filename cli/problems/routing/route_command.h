// `punctual route`, which solves one trip on a table of edges.

#pragma once

#include "cli/flags/command_line.h"

namespace punctual::cli {

void AddRouteCommand(CommandLine& program);

}  // namespace punctual::cli
