// The state and the decision of a lookup in an assembled answer, and the parts
// from which modules build their lookups.

#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "punctual/v1/saved_answer.pb.h"

namespace punctual::server {

// A state in the user's names and units. Each problem reads some of the fields,
// and refuses the others.
struct State {
  // The current node.
  std::optional<std::string> at;
  // What is left of the quantity that the grid's steps count.
  std::optional<double> left;
  // What is left of a capacity or demand that is not random.
  std::optional<double> size_left;
  // The item that is on offer.
  std::optional<std::string> offered;
  // The jobs, items or nodes that are finished, taken or visited.
  std::vector<std::string> done;
  // The current time, and each running job with how long it has run.
  std::optional<double> time;
  std::vector<std::pair<std::string, double>> running;
  // The clock time, such as "16:52". It stands in for `left` in an answer that
  // has clock times.
  std::optional<std::string> clock;
};

struct Decision {
  // The end of a wait, at which the state is to be looked up again.
  struct Wait {
    double left = 0;  // The time that is left then.
    std::optional<v1::ClockTime> clock = {};
  };

  // The names to take next. None means to stop, to wait, or to decline an
  // offer.
  std::vector<std::string> next;
  // The id of the edge to take, if the decision is an edge that has one.
  std::string edge_id = {};
  // The value of the state, if the answer holds it.
  std::optional<double> value = {};
  // It is set if the decision is to wait at a node. `next` is then empty.
  std::optional<Wait> wait = {};
};

// Returns an error if the state sets a field that is not among `fields`.
absl::Status CheckStateHasOnly(const State& state,
                               const std::vector<std::string_view>& fields);

// Returns the NOT_FOUND error for a state, which `description` puts in words.
absl::Status NotCovered(const std::string& description);

// Converts `state.left`, which is required, to steps of the answer's grid.
// `rounds_up` is true for an amount that is still needed, such as a demand.
absl::StatusOr<int> StepsLeft(const v1::SavedAnswer& answer, const State& state,
                              bool rounds_up);

// Returns the value with `steps` left, from the value rows that `matches`
// accepts.
template <typename Matches>
std::optional<double> FindValue(const v1::SavedAnswer& answer, Matches matches,
                                int steps) {
  for (const v1::ValueTable::Row& row : answer.values().rows()) {
    const int64_t index = int64_t{steps} - row.first_step();
    if (matches(row) && index >= 0 && index < row.values_size()) {
      return row.values(static_cast<int>(index));
    }
  }
  return std::nullopt;
}

// Returns the element that follows the set `done`: from the answer's SetTable
// if it has that state, and otherwise from the plan's sequence. `last` is the
// element that was done last, or empty if that is no part of the state.
absl::StatusOr<Decision> FindNextElement(const v1::SavedAnswer& answer,
                                         const std::vector<std::string>& done,
                                         const std::string& last);

// The ProblemModule::look_up of a problem whose state is only `done`.
absl::StatusOr<Decision> LookUpByDoneSet(const v1::SavedAnswer& answer,
                                         const State& state);

}  // namespace punctual::server
