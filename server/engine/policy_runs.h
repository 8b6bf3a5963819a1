// Which run of a policy applies with a given number of steps left.
//
// A row of a policy has runs, each of which gives one decision for the steps
// from `first_step` to `last_step`. The runs ascend and do not overlap. If the
// row has `extends_to_step`, its last run also applies up to that step.
// `lookup`, the map of a report and Evaluate all decide by these functions, and
// clients follow the same rule: see tests/compatibility/lookup_vectors.json.

#pragma once

#include <algorithm>
#include <cstdint>

#include "absl/status/status.h"

namespace punctual::server {

// Returns the most steps left with which run `index` of `row` applies.
template <typename Row>
int LastStepOfRun(const Row& row, int index) {
  const int last_step = row.runs(index).last_step();
  const bool is_extended =
      row.has_extends_to_step() && index + 1 == row.runs_size();
  return is_extended ? std::max(last_step, row.extends_to_step()) : last_step;
}

// Returns the run of `row` that applies with `steps` left, or null.
template <typename Row>
auto RunAt(const Row& row, int64_t steps) -> decltype(&row.runs(0)) {
  const auto after = std::partition_point(
      row.runs().begin(), row.runs().end(),
      [&](const auto& run) { return run.first_step() <= steps; });
  const auto index = static_cast<int>(after - row.runs().begin()) - 1;
  return index >= 0 && steps <= LastStepOfRun(row, index) ? &row.runs(index)
                                                          : nullptr;
}

// Checks the steps of a run. `min_step` is the first step that the earlier runs
// of the same state leave uncovered.
absl::Status CheckRun(int first_step, int last_step, int min_step);

// Checks that a row's `extends_to_step` is beyond `last_step`, the last step
// that the runs of its state cover, which is -1 if there are none.
absl::Status CheckExtension(int extends_to_step, int last_step);

}  // namespace punctual::server
