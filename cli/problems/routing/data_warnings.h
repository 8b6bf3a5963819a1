// The warnings about a trip that only the reader of its table can give, since
// the request lacks the columns that they rest on.

#pragma once

#include "cli/problems/routing/unused_columns.h"
#include "punctual/v1/routing.pb.h"
#include "punctual/v1/summary.pb.h"

namespace punctual::cli {

// Examines the rows of the likeliest route in `summary`. It adds
// CODE_IGNORED_DEPENDENCE if their durations differ by an unused day or time of
// day, and CODE_FEW_OBSERVATIONS if most were fitted to one observation.
// `trip` is the request that was made from the table.
void AddDataWarnings(const UnusedColumns& unused, const v1::Routing& trip,
                     v1::Summary& summary);

}  // namespace punctual::cli
