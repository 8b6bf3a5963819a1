// The fields of a job that an objective does not read.

#pragma once

#include "absl/status/status.h"
#include "punctual/v1/service.pb.h"
#include "server/engine/summary.h"

namespace punctual::server {

// One warning for each such field, about the first job that has it. They are no
// error, since one list of jobs serves any objective.
void WarnOfUnusedFields(const v1::SolveRequest& request, Warnings& warnings);

// A variant's change to such a field is an error: it is there for one
// objective.
absl::Status CheckChangeIsRead(const v1::Sequencing::Job& change,
                               v1::Sequencing::Objective objective);

}  // namespace punctual::server
