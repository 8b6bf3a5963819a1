#include "server/engine/options.h"

#include <algorithm>
#include <chrono>

#include "core/base/errors.h"
#include "core/base/status_macros.h"

namespace punctual::server {
namespace {

using Tables = v1::TableOptions;

absl::StatusOr<std::chrono::nanoseconds> DecodeTimeLimit(
    const google::protobuf::Duration& limit) {
  // A longer limit has no practical effect, and could overflow the nanoseconds.
  constexpr double kCentury = 3.2e9;
  const double seconds =
      static_cast<double>(limit.seconds()) + limit.nanos() * 1e-9;
  PUNCTUAL_RETURN_IF_ERROR(CheckPositive("time_limit", seconds));
  return std::chrono::ceil<std::chrono::nanoseconds>(
      std::chrono::duration<double>(std::min(seconds, kCentury)));
}

}  // namespace

Grid DecodeGrid(const v1::Grid& message) {
  Grid grid;
  if (message.has_step()) grid.step = message.step();
  if (message.rounding() == v1::Grid::ROUNDING_UP)
    grid.rounding = Rounding::kUp;
  if (message.rounding() == v1::Grid::ROUNDING_DOWN)
    grid.rounding = Rounding::kDown;
  return grid;
}

v1::Grid EncodeGrid(const Grid& grid) {
  v1::Grid message;
  message.set_step(grid.step);
  switch (grid.rounding) {
    case Rounding::kNearest:
      message.set_rounding(v1::Grid::ROUNDING_NEAREST);
      break;
    case Rounding::kUp:
      message.set_rounding(v1::Grid::ROUNDING_UP);
      break;
    case Rounding::kDown:
      message.set_rounding(v1::Grid::ROUNDING_DOWN);
      break;
  }
  return message;
}

absl::Status ApplyOptions(const v1::Options& options, SolveSettings& settings) {
  PUNCTUAL_RETURN_IF_ERROR(CheckEpsilon(options.epsilon()));
  PUNCTUAL_RETURN_IF_ERROR(CheckNonNegative("threads", options.threads()));
  if (options.threads() > 0) {
    settings.threads = std::min(options.threads(), settings.threads);
  }
  if (options.has_time_limit()) {
    PUNCTUAL_ASSIGN_OR_RETURN(const auto limit,
                              DecodeTimeLimit(options.time_limit()));
    settings.time_limit = std::min(limit, settings.time_limit.value_or(limit));
  }
  return absl::OkStatus();
}

absl::Status RefuseFullTables(const Tables& tables, const std::string& cause) {
  const bool all_values = tables.values() == Tables::SCOPE_ALL;
  if (!all_values && tables.policy() != Tables::SCOPE_ALL)
    return absl::OkStatus();
  return InvalidField(all_values ? "values" : "policy",
                      "is SCOPE_ALL, but " + cause + " has no tables");
}

absl::StatusOr<std::vector<int>> StatesInScope(Tables::Scope scope,
                                               const Tables& tables,
                                               const Names& names,
                                               const std::vector<int>& start) {
  if (IsStartScope(scope)) return start;
  std::vector<bool> wanted(names.size(), scope == Tables::SCOPE_ALL);
  if (scope == Tables::SCOPE_NAMED) {
    for (int i = 0; i < tables.names_size(); ++i) {
      const absl::StatusOr<int> state = names.Find("", tables.names(i));
      PUNCTUAL_RETURN_IF_ERROR(
          Within("options.tables.names", i, state.status()));
      wanted[*state] = true;
    }
  }
  std::vector<int> states;
  for (int state = 0; state < names.size(); ++state) {
    if (wanted[state]) states.push_back(state);
  }
  return states;
}

}  // namespace punctual::server
