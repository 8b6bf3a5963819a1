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
  FittedLaw law = FittedLaw::kLognormal;
  TableFormat table;
  SolvingFlags solving;
};

absl::Status RunTable(const TableFlags& flags) {
  const TableSchema& schema = flags.schema;
  PUNCTUAL_RETURN_IF_ERROR(PrepareOutputs(flags.solving, flags.path));
  const std::string prefix = schema.descriptor().name() + ".";
  Origins origins = {flags.path, prefix + schema.list, {}, {}};
  for (const TableSchema::FieldFlag& flag : schema.flags) {
    origins.flags.emplace_back(prefix + flag.field, "--" + Dashed(flag.field));
  }
  v1::SolveRequest request = flags.request;
  PUNCTUAL_RETURN_IF_ERROR(
      LoadText(flags.path, [&](const std::string& text, Notes& notes) {
        PUNCTUAL_ASSIGN_OR_RETURN(origins.lines,
                                  ReadElementTable(text, schema, flags.table,
                                                   flags.law, request, notes));
        return absl::OkStatus();
      }));
  return origins.InUsersTerms(SolveAndPrint(request, flags.solving));
}

}  // namespace

void AddTableCommand(CommandLine& program, const TableSchema& schema) {
  auto [command, flags] = program.AddCommand(Dashed(schema.descriptor().name()),
                                             schema.help, RunTable);
  flags.schema = schema;
  command
      .AddText("TABLE", flags.path,
               "Columns " + ColumnsInWords(schema) + "; - for standard input")
      .Required();
  google::protobuf::Message& fields =
      *v1::SolveRequest::GetReflection()->MutableMessage(&flags.request,
                                                         &schema.descriptor());
  for (const TableSchema::FieldFlag& flag : schema.flags) {
    AddFieldFlag(command, flag, fields);
  }
  if (!schema.is_graph()) {
    AddNames(command, "--group", flags.table.groups,
             "The headings of the columns that make up a name together");
  }
  if (schema.has_grid())
    AddGridFlags(command, flags.solving.rounding, flags.law);
  AddSolvingFlags(command, flags.solving);
  AddTableFlags(command, flags.table, flags.solving);
}

}  // namespace punctual::cli
