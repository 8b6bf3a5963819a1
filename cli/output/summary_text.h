// Describes a summary or an evaluation in a few labelled lines.

#pragma once

#include "cli/output/lines.h"
#include "punctual/v1/service.pb.h"

namespace punctual::cli {

Lines Describe(const v1::SolveRequest& request, const v1::Summary& summary);
Lines Describe(const v1::SolveRequest& problem,
               const v1::Evaluation& evaluation);

}  // namespace punctual::cli
