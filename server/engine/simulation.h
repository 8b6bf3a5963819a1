#pragma once

#include "absl/status/statusor.h"
#include "core/evaluation/simulation.h"
#include "punctual/v1/simulation.pb.h"

namespace punctual::server {

absl::StatusOr<int> RunsAskedFor(const v1::SimulationOptions& options);

v1::Simulation EncodeSimulation(const evaluation::Simulation& simulation);

}  // namespace punctual::server
