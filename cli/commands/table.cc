#include "cli/commands/table.h"

#include <utility>

#include <string>

#include "cli/commands/commands.h"
#include "cli/commands/solving.h"
#include "cli/commands/table_errors.h"
#include "cli/flags/flag_types.h"
#include "cli/flags/solving_flags.h"
#include "cli/flags/table_flags.h"
#include "cli/load.h"
#include "cli/readers/table/element_table.h"
#include "cli/readers/text/field_text.h"
#include "core/base/status_macros.h"

namespace punctual::cli {
namespace {

struct TableFlags {
  TableSchema schema;
  std::string path;
  v1::SolveRequest request;  // Holds the fields that flags have set.
  FittedFamily family = FittedFamily::kLognormal;
  TableFormat table;
  SolvingFlags solving;
};

absl::Status RunTable(const TableFlags& flags) {
  const TableSchema& schema = flags.schema;
  PUNCTUAL_RETURN_IF_ERROR(PrepareOutputs(flags.solving, flags.path));
  const std::string prefix = schema.descriptor().name() + ".";
  FieldSources sources = {flags.path, prefix + schema.list, {}, {}};
  for (const TableSchema::FieldFlag& flag : schema.flags) {
    sources.flags.emplace_back(prefix + flag.field,
                               "--" + KebabCase(flag.field));
  }
  v1::SolveRequest request = flags.request;
  PUNCTUAL_RETURN_IF_ERROR(
      LoadText(flags.path, [&](const std::string& text, Notes& notes) {
        PUNCTUAL_ASSIGN_OR_RETURN(
            sources.lines, ReadElementTable(text, schema, flags.table,
                                            flags.family, request, notes));
        return absl::OkStatus();
      }));
  return sources.InUsersTerms(SolveAndPrint(request, flags.solving));
}

}  // namespace

void AddTableCommand(CommandLine& program, const TableSchema& schema) {
  auto [command, flags] = program.AddCommand(
      KebabCase(schema.descriptor().name()), schema.help, RunTable);
  flags.schema = schema;
  command
      .AddText("TABLE", flags.path,
               "The table has the columns " + ColumnsInWords(schema) +
                   ". Use - for standard input.")
      .Required();
  google::protobuf::Message& fields =
      *v1::SolveRequest::GetReflection()->MutableMessage(&flags.request,
                                                         &schema.descriptor());
  for (const TableSchema::FieldFlag& flag : schema.flags) {
    AddFieldFlag(command, flag, fields);
  }
  if (!schema.is_graph()) {
    AddNames(command, "--group", flags.table.groups,
             "Form each name by joining the columns with these headings.");
  }
  if (schema.has_grid())
    AddGridFlags(command, flags.solving.rounding, flags.family);
  AddSolvingFlags(command, flags.solving);
  AddTableFlags(command, flags.table, flags.solving);
}

}  // namespace punctual::cli
