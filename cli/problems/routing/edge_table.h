// Reads a road network from a table of edges, as docs/tables.md describes.

#pragma once

#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "cli/readers/table/quantity_columns.h"
#include "punctual/v1/routing.pb.h"

namespace punctual::cli {

struct EdgeTable {
  v1::Routing routing;     // Only the edges are set.
  std::vector<int> lines;  // The first line that mentions each edge.
};

// `text` is the output of DecodeText.
absl::StatusOr<EdgeTable> ReadEdgeTable(std::string_view text,
                                        const TableFormat& format,
                                        FittedFamily family, Notes& notes);

}  // namespace punctual::cli
