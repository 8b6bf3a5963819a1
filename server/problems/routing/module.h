// Stochastic on-time arrival (SOTA), and routing for the least expected cost.

#pragma once

#include "server/engine/problem_module.h"

namespace punctual::server {

extern const ProblemModule kRoutingModule;

}  // namespace punctual::server
