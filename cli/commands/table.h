// The commands that read a problem from a table of items, jobs or edges.

#pragma once

#include "cli/flags/command_line.h"
#include "cli/readers/table/table_schema.h"

namespace punctual::cli {

// Adds a command that is named after the problem, such as `bin-packing`, and
// has the columns and flags of `schema`.
void AddTableCommand(CommandLine& program, const TableSchema& schema);

}  // namespace punctual::cli
