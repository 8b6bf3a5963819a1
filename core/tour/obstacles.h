// Reasons that there is no tour, for a person. Empty if none is plain to see.

#pragma once

#include <string>

#include "core/tour/path.h"

namespace punctual::tour {

// A precedence that puts a node before the start or after the end.
std::string ObstacleAtEnds(const Problem& problem);

// A node that cannot be reached, or not be left for the end.
std::string ObstacleInEdges(const Problem& problem, const Path& path,
                            const sets::Precedence& precedence);

}  // namespace punctual::tour
