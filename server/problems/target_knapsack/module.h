// Items of fixed size and random value or cost: the greatest probability of
// reaching a target, or of keeping to a budget.

#pragma once

#include "server/engine/problem_module.h"

namespace punctual::server {

extern const ProblemModule kTargetKnapsackModule;

}  // namespace punctual::server
