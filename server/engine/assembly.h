// Assembles the messages that Solve streams into one SavedAnswer. Call
// StartAnswer, then AddChunk for each chunk, and CompletePlan once the answer
// has its summary.

#pragma once

#include "punctual/v1/saved_answer.pb.h"
#include "punctual/v1/service.pb.h"
#include "punctual/v1/tables.pb.h"
#include "server/engine/problem_module.h"

namespace punctual::server {

// Returns an answer with no summary or tables. It has a policy without rows if
// the request asks for a policy, since an empty policy is sent as no chunks.
v1::SavedAnswer StartAnswer(ProblemList problems,
                            const v1::SolveRequest& request);

// Merges the chunk into its table. A table of an unknown kind is skipped.
void AddChunk(const v1::Chunk& chunk, v1::SavedAnswer& answer);

// Adds to the plan what the summary holds: the whole of a fixed plan, or the
// grid step and the rule of a policy.
void CompletePlan(ProblemList problems, v1::SavedAnswer& answer);

}  // namespace punctual::server
