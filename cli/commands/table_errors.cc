#include "cli/commands/table_errors.h"

#include <charconv>

#include "absl/strings/str_replace.h"
#include "cli/readers/text_file.h"

namespace punctual::cli {

absl::Status Origins::InUsersTerms(const absl::Status& status) const {
  auto words = flags;
  words.insert(words.end(),
               {{"grid.tolerance", "--tolerance"}, {"grid.step", "--step"}});
  const std::string message = absl::StrReplaceAll(status.message(), words);
  if (message.starts_with(list + "[")) {
    size_t element = 0;
    const auto [after, error] = std::from_chars(
        &message[list.size() + 1], message.data() + message.size(), element);
    if (element < lines.size() && std::string_view(after).starts_with("].")) {
      return InFile(path, ErrorAtLine(lines[element], after + 2));
    }
  }
  const std::string problem = list.substr(0, list.find('.') + 1);
  return {status.code(), message.starts_with(problem)
                             ? InFile(path, message.substr(problem.size()))
                             : message};
}

}  // namespace punctual::cli
