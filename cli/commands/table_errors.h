// Restates errors about a request in terms of the user's table and flags.

#pragma once

#include <string>
#include <utility>
#include <vector>

#include "absl/status/status.h"

namespace punctual::cli {

// Records which line of a table or which flag each field of a request came
// from. The user never saw the request, so errors are restated in those terms.
struct FieldSources {
  std::string path;        // The table's file.
  std::string list;        // Such as "routing.edges".
  std::vector<int> lines;  // The line of each element of `list`.
  std::vector<std::pair<std::string, std::string>> flags;  // Field, flag.

  absl::Status InUsersTerms(const absl::Status& status) const;
};

}  // namespace punctual::cli
