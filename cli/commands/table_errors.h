#pragma once

#include <string>
#include <utility>
#include <vector>

#include "absl/status/status.h"

namespace punctual::cli {

// Where the fields of a request came from. The user wrote a table and flags,
// and never saw those.
struct Origins {
  std::string path;
  std::string list;        // Such as "routing.edges".
  std::vector<int> lines;  // By element of that.
  std::vector<std::pair<std::string, std::string>> flags;  // By field.

  absl::Status InUsersTerms(const absl::Status& status) const;
};

}  // namespace punctual::cli
