// Decodes a Sequencing message, with its variants.

#pragma once

#include <memory>

#include "absl/status/statusor.h"
#include "core/sequencing/sequencing.h"
#include "punctual/v1/sequencing.pb.h"
#include "server/engine/task.h"
#include "server/problems/feasible_sets/request.h"
#include "server/problems/jobs/job_fields.h"

namespace punctual::server {

using SequencingRequest = FeasibleSetRequest<sequencing::Problem>;

absl::StatusOr<std::shared_ptr<const SequencingRequest>> DecodeSequencing(
    const Task& task, SolveContext& context);

// Returns the fields of a job that the problem or one of its variants reads.
JobFields FieldsReadBy(const v1::Sequencing& problem);

}  // namespace punctual::server
