// Simple assembly line balancing: the fewest stations for a given cycle time.

#pragma once

#include "server/engine/problem_module.h"

namespace punctual::server {

extern const ProblemModule kLineBalancingModule;

}  // namespace punctual::server
