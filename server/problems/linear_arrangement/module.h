// Minimum linear arrangement of the nodes of a graph.

#pragma once

#include "server/engine/problem_module.h"

namespace punctual::server {

extern const ProblemModule kLinearArrangementModule;

}  // namespace punctual::server
