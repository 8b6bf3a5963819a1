// The items, jobs or edges of a problem as a table: see docs/tables.md.

#pragma once

#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "cli/readers/table/quantity_columns.h"
#include "cli/readers/table/table_schema.h"
#include "punctual/v1/service.pb.h"

namespace punctual::cli {

// Adds them, with their precedences, to a request that has the problem's flags
// already. Returns the first line about each. `text` is as from DecodeText.
absl::StatusOr<std::vector<int>> ReadElementTable(
    std::string_view text, const TableSchema& schema, const TableFormat& format,
    FittedLaw law, v1::SolveRequest& request, Notes& notes);

}  // namespace punctual::cli
