// A road network as a table: see docs/tables.md.

#pragma once

#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "cli/readers/table/quantity_columns.h"
#include "punctual/v1/routing.pb.h"

namespace punctual::cli {

struct EdgeTable {
  v1::Routing routing;     // Only its edges.
  std::vector<int> lines;  // By edge, the first line about it.
};

// `text` is as from DecodeText.
absl::StatusOr<EdgeTable> ReadEdgeTable(std::string_view text,
                                        const TableFormat& format,
                                        FittedLaw law, Notes& notes);

}  // namespace punctual::cli
