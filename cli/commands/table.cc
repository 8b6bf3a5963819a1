#include <utility>

#include "cli/commands/commands.h"
#include "cli/commands/solving.h"
#include "cli/commands/table_errors.h"
#include "cli/load.h"
#include "cli/readers/table/element_table.h"
#include "cli/readers/text/field_text.h"
#include "core/base/status_macros.h"

namespace punctual::cli {

absl::Status RunTable(const TableFlags& flags) {
  const TableProblem& problem = *flags.problem;
  PUNCTUAL_RETURN_IF_ERROR(PrepareOutputs(flags.solving, flags.path));
  const std::string prefix = std::string(problem.field) + ".";
  Origins origins = {flags.path, prefix + problem.list, {}, {}};
  for (const TableProblem::Flag& flag : problem.flags) {
    origins.flags.emplace_back(prefix + flag.field, "--" + Dashed(flag.field));
  }
  v1::SolveRequest request = flags.request;
  PUNCTUAL_RETURN_IF_ERROR(
      LoadText(flags.path, [&](const std::string& text, Notes& notes) {
        PUNCTUAL_ASSIGN_OR_RETURN(origins.lines,
                                  ReadElementTable(text, problem, flags.table,
                                                   flags.law, request, notes));
        return absl::OkStatus();
      }));
  return origins.InUsersTerms(SolveAndPrint(request, flags.solving));
}

}  // namespace punctual::cli
