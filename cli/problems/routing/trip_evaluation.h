// The part of `punctual evaluate` that is particular to routing: a table of
// edges in place of a request, and the flags that change the trip.

#pragma once

#include "absl/status/statusor.h"
#include "cli/commands/commands.h"
#include "cli/flags/command_line.h"
#include "cli/problems/routing/edge_table.h"
#include "punctual/v1/service.pb.h"

namespace punctual::cli {

void AddTripEvaluationFlags(FlagSet& command, EvaluateFlags& flags);

// Whether the network is to come from a table: the file has the extension of
// one, or a flag says how to read one.
bool EvaluatesEdgeTable(const EvaluateFlags& flags);

// Reads the table into the request's problem. If that holds a saved trip, only
// its network is replaced. Otherwise the flags and the plan's path must
// describe the trip.
absl::StatusOr<NetworkLines> UseEdgeTable(const EvaluateFlags& flags,
                                          v1::EvaluateRequest& request);

// Applies `flags.trip` to a routing problem. A flag replaces its own field. If
// the trip then has a departure, an arrival and a deadline, the first of the
// deadline, the departure and the arrival that no flag gave is dropped.
absl::Status ApplyTripFlags(const EvaluateFlags& flags,
                            v1::SolveRequest& problem);

}  // namespace punctual::cli
