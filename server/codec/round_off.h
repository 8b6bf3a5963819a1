#pragma once

#include "punctual/v1/service.pb.h"
#include "server/codec/summary.h"

namespace punctual::server {

// Errors scale with the largest cost or value, so one that stands for "never"
// can drown the others.
void WarnOfRoundOff(const v1::SolveRequest& request, double value,
                    Warnings& warnings);

}  // namespace punctual::server
