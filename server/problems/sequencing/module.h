// Single-machine sequencing with precedences.

#pragma once

#include "server/engine/problem_module.h"

namespace punctual::server {

extern const ProblemModule kSequencingModule;

}  // namespace punctual::server
