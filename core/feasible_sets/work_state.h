// Validation of a WorkState, the state of a partly executed schedule. The field
// paths in errors are relative to the WorkState.

#pragma once

#include <span>
#include <string>

#include "absl/status/status.h"
#include "core/feasible_sets/problem.h"

namespace punctual::sets {

// Checks that `count` jobs on `machines` machines can have reached `state`,
// whatever their durations. The precedences must be valid.
absl::Status CheckWorkState(const WorkState& state,
                            std::span<const std::string> names, int count,
                            std::span<const Arc> precedences, int machines);

// The error for running[index], whose age shows that it would have ended: it
// takes at most `longest`.
absl::Status OverdueError(size_t index, double age, const std::string& name,
                          double longest);

}  // namespace punctual::sets
