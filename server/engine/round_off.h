#pragma once

#include <string>

#include "punctual/v1/service.pb.h"
#include "server/engine/summary.h"

namespace punctual::server {

// Errors scale with the largest cost or value, so one that stands for "never"
// can drown the others.
void WarnOfRoundOff(const v1::SolveRequest& request, double value,
                    Warnings& warnings);

// Warns if the summary's value is so near 0 that an error of `round_off` leaves
// it under three digits.
void WarnIfLostInRoundOff(double round_off, v1::Summary& summary);

// `what` is such as "item \"a\"".
void WarnOfRareStep(const std::string& what, v1::Summary& summary);

// Warns unless `bias` is 0. See core/distribution/half_step.h.
void WarnOfHalfStep(double bias, v1::Summary& summary);

}  // namespace punctual::server
