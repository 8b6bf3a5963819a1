// Reads the items, jobs or edges of a problem from a table, as docs/tables.md
// describes.

#pragma once

#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "cli/readers/table/quantity_columns.h"
#include "cli/readers/table/table_schema.h"
#include "punctual/v1/service.pb.h"

namespace punctual::cli {

// Adds the table's elements and their precedences to a request in which the
// flags have already been set. Returns the first line that mentions each
// element. `text` is the output of DecodeText.
absl::StatusOr<std::vector<int>> ReadElementTable(
    std::string_view text, const TableSchema& schema, const TableFormat& format,
    FittedFamily family, v1::SolveRequest& request, Notes& notes);

}  // namespace punctual::cli
