// Scheduling jobs of random duration on identical machines.

#pragma once

#include "server/engine/problem_module.h"

namespace punctual::server {

extern const ProblemModule kStochasticSchedulingModule;

}  // namespace punctual::server
