// The list of all the problems that the server solves.

#pragma once

#include "server/engine/problem_module.h"

namespace punctual::server {

// Returns one module for each member of SolveRequest.problem, in its order.
ProblemList AllProblems();

}  // namespace punctual::server
