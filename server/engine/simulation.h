// Decodes the options of a Monte Carlo simulation, and encodes its result.

#pragma once

#include "absl/status/statusor.h"
#include "core/evaluation/simulation.h"
#include "punctual/v1/simulation.pb.h"

namespace punctual::server {

// Returns the number of runs, or its default if the options give none.
absl::StatusOr<int> DecodeRunCount(const v1::SimulationOptions& options);

v1::Simulation EncodeSimulation(const evaluation::Simulation& simulation);

}  // namespace punctual::server
