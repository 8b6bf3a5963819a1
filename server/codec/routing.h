#pragma once

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "punctual/v1/service.pb.h"
#include "server/codec/answer.h"

namespace punctual::server {

absl::StatusOr<Answer> SolveRouting(const v1::SolveRequest& request,
                                    SolveContext& context);

}  // namespace punctual::server
