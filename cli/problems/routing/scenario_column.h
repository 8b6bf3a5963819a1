// Reads scenarios: from the column of an edge table that says which rows
// happened together, and from a table of their names, probabilities and
// factors.

#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/status/statusor.h"
#include "cli/readers/table/table_reader.h"
#include "punctual/v1/routing.pb.h"

namespace punctual::cli {

struct ScenarioTable {
  std::vector<v1::Routing::Scenario> scenarios;
  std::vector<int> lines;  // The line of each scenario.
};

// Reads the columns name, probability and factor. `text` is the output of
// DecodeText. It is left to the server to check the numbers.
absl::StatusOr<ScenarioTable> ReadScenarioTable(std::string_view text,
                                                const TableFormat& format,
                                                Notes& notes);

// A cell is the name of a scenario, or a timestamp whose date is the name.
class ScenarioColumn {
 public:
  // Unless `named` is empty, every cell must name one of its scenarios.
  ScenarioColumn(int column, const ScenarioTable& named);

  // The scenario of the current row, or kNoLabel. Named scenarios are numbered
  // as in their table, and others by first appearance.
  absl::StatusOr<int> Read(const TableReader& table);

  // Adds the scenarios that are not named to `routing`, sorted so that the
  // order of the rows does not matter, and the line that first mentions each to
  // `lines`. Returns the index in `routing` for each result of Read.
  absl::StatusOr<std::vector<int>> Finish(const TableReader& table,
                                          v1::Routing& routing,
                                          std::vector<int>& lines) const;

 private:
  int column_;
  bool is_named_;
  std::vector<std::string> names_;
  std::vector<int> lines_;
  absl::flat_hash_map<std::string, int> by_name_;
};

}  // namespace punctual::cli
