// The picture of a stochastic scheduling policy.

#pragma once

#include "cli/report/view.h"
#include "punctual/v1/saved_answer.pb.h"

namespace punctual::cli::page {

// Draws the policy's table, or the jobs' mean durations if the policy is a
// rule.
void DrawScheduling(const v1::SavedAnswer& answer, View& view);

}  // namespace punctual::cli::page
