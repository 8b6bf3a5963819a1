// The stochastic covering problem: meeting a demand with items of random size
// at the least expected cost.

#pragma once

#include "server/engine/problem_module.h"

namespace punctual::server {

extern const ProblemModule kStochasticCoverModule;

}  // namespace punctual::server
