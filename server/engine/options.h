// Decodes the grid and the options, which all problems share.

#pragma once

#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "core/distribution/grid.h"
#include "punctual/v1/options.pb.h"
#include "server/engine/names.h"

namespace punctual::server {

Grid DecodeGrid(const v1::Grid& message);
v1::Grid EncodeGrid(const Grid& grid);

// Checks the limits in the options, and narrows the server's `settings` to
// them.
absl::Status ApplyOptions(const v1::Options& options, SolveSettings& settings);

// Returns an error, relative to `tables`, if the values or the policy have
// SCOPE_ALL. `cause` names the problem or method that has no tables.
absl::Status RefuseFullTables(const v1::TableOptions& tables,
                              const std::string& cause);

// Returns the states for which a table of this scope has rows. For SCOPE_START
// they are `start`, and otherwise they ascend.
absl::StatusOr<std::vector<int>> StatesInScope(v1::TableOptions::Scope scope,
                                               const v1::TableOptions& tables,
                                               const Names& names,
                                               const std::vector<int>& start);

inline bool IsStartScope(v1::TableOptions::Scope scope) {
  return scope == v1::TableOptions::SCOPE_UNSPECIFIED ||
         scope == v1::TableOptions::SCOPE_START;
}

}  // namespace punctual::server
