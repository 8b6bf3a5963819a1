// Checks of a Moment. Errors are about a field within it.

#pragma once

#include <span>
#include <string>

#include "absl/status/status.h"
#include "core/feasible_sets/problem.h"

namespace punctual::sets {

// Whether `count` jobs on these machines can have come to it, whatever their
// durations. The precedences are valid.
absl::Status CheckMoment(const Moment& moment,
                         std::span<const std::string> names, int count,
                         std::span<const Arc> precedences, int machines);

// For running[index], which would have ended by its age.
absl::Status OverdueError(size_t index, double age, const std::string& name,
                          double longest);

}  // namespace punctual::sets
