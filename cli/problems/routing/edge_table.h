// Reads a road network from a table of edges, as docs/tables.md describes.

#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "cli/problems/routing/scenario_column.h"
#include "cli/problems/routing/unused_columns.h"
#include "cli/readers/table/quantity_columns.h"
#include "punctual/v1/routing.pb.h"

namespace punctual::cli {

// The columns that say when each row applies.
struct LabelOptions {
  // The headings, or empty strings for a table without periods or scenarios.
  std::string period = {};
  std::string scenario = {};
  // The length of the periods into which times are binned. It divides a day.
  std::optional<int> period_seconds = {};
  // If empty, the scenarios are the values in their column, equally likely.
  ScenarioTable named = {};
};

// The line that each part of a network came from, or that first mentions it.
struct NetworkLines {
  std::vector<int> edges;
  std::vector<int> periods;
  std::vector<int> scenarios;  // For named scenarios, lines of their table.
  std::map<int, std::vector<int>> conditional_durations;  // By edge.
};

struct EdgeTable {
  v1::Routing routing;  // Only the edges, periods and scenarios are set.
  NetworkLines lines;
  UnusedColumns unused;
};

// `text` is the output of DecodeText.
absl::StatusOr<EdgeTable> ReadEdgeTable(std::string_view text,
                                        const TableFormat& format,
                                        FittedFamily family, Notes& notes,
                                        const LabelOptions& labels = {});

}  // namespace punctual::cli
