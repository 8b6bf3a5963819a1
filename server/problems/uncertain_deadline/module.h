// Ordering jobs for the most expected value when the deadline is random.

#pragma once

#include "server/engine/problem_module.h"

namespace punctual::server {

extern const ProblemModule kUncertainDeadlineModule;

}  // namespace punctual::server
