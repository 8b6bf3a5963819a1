#include "server/engine/lookup.h"

#include <algorithm>

#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/distribution/grid.h"
#include "server/engine/fields.h"

namespace punctual::server {

absl::Status CheckStateHasOnly(const State& state,
                               const std::vector<std::string_view>& fields) {
  for (const auto& [field, is_set] :
       {std::pair("at", state.at.has_value()),
        std::pair("left", state.left.has_value()),
        std::pair("size_left", state.size_left.has_value()),
        std::pair("offered", state.offered.has_value()),
        std::pair("done", !state.done.empty()),
        std::pair("time", state.time.has_value()),
        std::pair("running", !state.running.empty()),
        std::pair("clock", state.clock.has_value())}) {
    if (is_set && std::ranges::count(fields, field) == 0) {
      return Within(
          "state",
          InvalidField(field, "is no part of a state of this problem"));
    }
  }
  return absl::OkStatus();
}

absl::Status NotCovered(const std::string& description) {
  return absl::NotFoundError("the answer says nothing about " + description);
}

absl::StatusOr<int> StepsLeft(const v1::SavedAnswer& answer, const State& state,
                              bool rounds_up) {
  PUNCTUAL_RETURN_IF_ERROR(Require("state.left", state.left.has_value()));
  const Grid grid = {answer.summary().grid().step()};
  PUNCTUAL_RETURN_IF_ERROR(Within("summary.grid", Validate(grid)));
  return (rounds_up ? DemandSteps : HorizonSteps)("state.left", *state.left,
                                                  grid);
}

absl::StatusOr<Decision> FindNextElement(const v1::SavedAnswer& answer,
                                         const std::vector<std::string>& done,
                                         const std::string& last) {
  for (const v1::SetTable::Row& row : answer.sets().rows()) {
    if (row.at() != last || row.next().empty() ||
        !std::ranges::is_permutation(row.done(), done)) {
      continue;
    }
    return Decision{
        {row.next()},
        "",
        row.has_value() ? std::optional(row.value()) : std::nullopt};
  }
  const auto& order = answer.plan().sequence().order();
  const int count = static_cast<int>(done.size());
  if (order.empty() || count > order.size() ||
      !std::is_permutation(done.begin(), done.end(), order.begin()) ||
      (!last.empty() && order[count - 1] != last)) {
    return NotCovered("having done just those");
  }
  return count == order.size() ? Decision{} : Decision{{order[count]}};
}

absl::StatusOr<Decision> LookUpByDoneSet(const v1::SavedAnswer& answer,
                                         const State& state) {
  PUNCTUAL_RETURN_IF_ERROR(CheckStateHasOnly(state, {"done"}));
  return FindNextElement(answer, state.done, "");
}

}  // namespace punctual::server
