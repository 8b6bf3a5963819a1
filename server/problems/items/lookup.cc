#include "server/problems/items/lookup.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "core/base/status_macros.h"
#include "server/engine/policy_runs.h"

namespace punctual::server {

absl::StatusOr<Decision> LookUpItem(const v1::SavedAnswer& answer,
                                    const State& state, bool rounds_up) {
  // Sizes left are sums of the user's sizes, so they match up to round-off.
  constexpr double kRelativeTolerance = 1e-11;
  PUNCTUAL_RETURN_IF_ERROR(
      CheckStateHasOnly(state, {"left", "size_left", "offered", "done"}));
  const auto& rows = answer.plan().item_policy().rows();
  if (rows.empty()) return NotCovered("any state");
  PUNCTUAL_ASSIGN_OR_RETURN(const int steps,
                            StepsLeft(answer, state, rounds_up));
  const v1::Situation& start = rows[0].situation();
  const double size = state.size_left.value_or(start.size_left());
  const auto matches = [&](const auto& row) {
    const v1::Situation& situation = row.situation();
    return situation.offered() == state.offered.value_or(start.offered()) &&
           std::ranges::is_permutation(situation.done(), state.done) &&
           std::abs(situation.size_left() - size) <=
               kRelativeTolerance * start.size_left();
  };
  for (const v1::ItemPolicy::Row& row : rows) {
    const v1::ItemPolicy::Run* run = matches(row) ? RunAt(row, steps) : nullptr;
    if (run == nullptr) continue;
    Decision decision = {{run->items().begin(), run->items().end()}};
    // Beyond its last step a run need not achieve the optimal value.
    if (steps <= run->last_step())
      decision.value = FindValue(answer, matches, steps);
    return decision;
  }
  return NotCovered("this state");
}

}  // namespace punctual::server
