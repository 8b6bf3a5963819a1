#include "cli/readers/table/predecessors.h"

#include <algorithm>

#include "cli/readers/table/csv.h"
#include "cli/readers/text/spelling.h"
#include "core/base/errors.h"

namespace punctual::cli {

std::string_view PredecessorReader::Split(
    std::string_view text, std::string_view marks,
    std::vector<std::string>& found) const {
  text = Trim(text);
  if (text.empty()) return {};
  if (known_.contains(text)) {
    found.emplace_back(text);
    return {};
  }
  if (marks.empty()) return text;
  for (std::string_view rest = text; !rest.empty();) {
    const size_t end = std::min(rest.find(marks[0]), rest.size());
    const std::string_view unknown =
        Split(rest.substr(0, end), marks.substr(1), found);
    if (!unknown.empty()) return marks == " " ? text : unknown;
    rest.remove_prefix(std::min(end + 1, rest.size()));
  }
  return {};
}

absl::StatusOr<std::vector<std::string>> PredecessorReader::Read(
    std::string_view cell) const {
  std::vector<std::string> found;
  const std::string_view unknown = Split(cell, "\n;|, ", found);
  if (unknown.empty()) return found;
  for (const char* none : {"", "none", "n/a", "na", "\u2013", "\u2014"}) {
    if (Folded(cell) == none) return std::vector<std::string>();
  }
  return absl::InvalidArgumentError("has " + Quote(unknown) +
                                    ", which is not a name in the table" +
                                    SuggestName(unknown, names_));
}

}  // namespace punctual::cli
