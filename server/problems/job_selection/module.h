// Job selection: the most valuable jobs that one machine can finish by their
// deadlines.

#pragma once

#include "server/engine/problem_module.h"

namespace punctual::server {

extern const ProblemModule kJobSelectionModule;

}  // namespace punctual::server
