// The travelling salesman problem, as a closed tour or an open path.

#pragma once

#include "server/engine/problem_module.h"

namespace punctual::server {

extern const ProblemModule kTourModule;

}  // namespace punctual::server
