// The flags of the commands that read a table.

#pragma once

#include "cli/commands/commands.h"
#include "cli/flags/command_line.h"
#include "cli/readers/table/quantity_columns.h"
#include "cli/readers/table/table_schema.h"

namespace punctual::cli {

// Adds the flags that say how to read a table.
void AddTableFormatFlags(FlagSet& command, TableFormat& format);

// Adds the flags of AddTableFormatFlags and --emit-request, and lists
// the command with the others that read one. Call it after AddSolvingFlags.
void AddTableFlags(FlagSet& command, TableFormat& format,
                   SolvingFlags& solving);

// Adds --rounding and --law, for a problem that discretises random quantities.
void AddGridFlags(FlagSet& command, v1::Grid::Rounding& rounding,
                  FittedFamily& family);

// Adds --law alone.
void AddLawFlag(FlagSet& command, FittedFamily& family);

// Adds a flag that sets a field of `problem`. The field's type determines which
// values the flag accepts.
void AddFieldFlag(FlagSet& command, const TableSchema::FieldFlag& flag,
                  google::protobuf::Message& problem);

}  // namespace punctual::cli
