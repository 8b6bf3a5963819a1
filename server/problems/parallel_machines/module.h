// Scheduling jobs on identical, uniform or unrelated parallel machines.

#pragma once

#include "server/engine/problem_module.h"

namespace punctual::server {

extern const ProblemModule kParallelMachinesModule;

}  // namespace punctual::server
