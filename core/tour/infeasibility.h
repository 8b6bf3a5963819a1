// Quick infeasibility checks. Each returns a message that explains why no tour
// exists, or an empty string if it finds no reason.

#pragma once

#include <string>

#include "core/tour/path.h"

namespace punctual::tour {

// Looks for a precedence that puts a node before the start or after the end.
std::string InfeasibilityAtEnds(const Problem& problem);

// Looks for a node that cannot be reached from the start, or cannot reach the
// end.
std::string InfeasibilityInEdges(const Problem& problem, const Path& path,
                                 const sets::Precedence& precedence);

}  // namespace punctual::tour
