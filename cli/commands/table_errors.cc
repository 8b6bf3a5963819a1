#include "cli/commands/table_errors.h"

#include <charconv>
#include <optional>

#include "absl/strings/str_replace.h"
#include "cli/readers/text/text_file.h"
#include "core/base/errors.h"
#include "core/base/field_error.h"

namespace punctual::cli {

absl::Status FieldSources::InUsersTerms(const absl::Status& status) const {
  auto words = flags;
  words.insert(words.end(),
               {{"grid.tolerance", "--tolerance"}, {"grid.step", "--step"}});
  // Advice in any message may name a field, as in "use a larger grid.step".
  std::optional<FieldError> error = GetFieldError(status);
  if (!error.has_value()) {
    return {status.code(), absl::StrReplaceAll(status.message(), words)};
  }
  absl::StrReplaceAll(words, &error->path);
  absl::StrReplaceAll(words, &error->description);
  if (const std::string& field = error->path; field.starts_with(list + "[")) {
    size_t element = 0;
    std::from_chars(&field[list.size() + 1], field.data() + field.size(),
                    element);
    const auto in_row = error->RelativeTo(Indexed(list, element));
    if (in_row.has_value() && element < lines.size()) {
      return InFile(path, ErrorAtLine(lines[element], in_row->Message()));
    }
  }
  const auto in_problem = error->RelativeTo(list.substr(0, list.find('.')));
  return in_problem.has_value() ? InFile(path, in_problem->ToStatus())
                                : error->ToStatus();
}

}  // namespace punctual::cli
