// The parts of a summary that all problems fill in alike.

#pragma once

#include <chrono>
#include <string>

#include "core/base/outcome.h"
#include "core/base/solve_context.h"
#include "punctual/v1/summary.pb.h"

namespace punctual::server {

google::protobuf::Duration EncodeDuration(std::chrono::nanoseconds duration);

void SetTermination(Termination termination, v1::Summary& summary);

void SetEstimate(const Estimate& estimate, const SolveContext& context,
                 v1::Summary& summary);

void AddWarning(v1::Warning::Code code, std::string message,
                v1::Summary& summary);

}  // namespace punctual::server
