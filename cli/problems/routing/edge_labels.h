// Records the period and the scenario of each row of an edge table, and gives
// the edges their labelled samples and conditional durations.

#pragma once

#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/status/statusor.h"
#include "cli/problems/routing/edge_table.h"
#include "cli/problems/routing/period_column.h"
#include "cli/problems/routing/scenario_column.h"
#include "cli/readers/table/table_reader.h"
#include "punctual/v1/routing.pb.h"

namespace punctual::cli {

class EdgeLabels {
 public:
  // Finds the columns that `options` names, and appends them to `used`. The
  // first `exclusive` columns of `used` must not be among them. `options` and
  // `edges` must outlive the result.
  static absl::StatusOr<EdgeLabels> Open(const LabelOptions& options,
                                         TableReader& table,
                                         std::vector<int>& used,
                                         size_t exclusive, EdgeTable& edges);

  bool has_columns() const { return periods_ || scenarios_; }

  // Labels the observation that the current row has added to the edge.
  // Returns its period, in a numbering that Finish corrects in
  // UnusedColumns::rows.
  absl::StatusOr<int> LabelObservation(const TableReader& table, int edge);

  // Returns the place for the distribution in the current row, or an error if
  // an earlier row is for the same edge, period and scenario.
  absl::StatusOr<v1::Distribution*> AddDistribution(const TableReader& table,
                                                    int edge);

  // Call it after the last row.
  absl::Status Finish(const TableReader& table, bool skips_incomplete,
                      Notes& notes);

 private:
  struct Label {
    int period = kNoLabel;
    int scenario = kNoLabel;
    int line = 0;
  };

  EdgeLabels(const LabelOptions& options, EdgeTable& edges)
      : options_(&options), edges_(&edges) {}

  absl::StatusOr<Label> Read(const TableReader& table);
  std::vector<Label>& LabelsOf(int edge);
  void NameCase(const Label& label,
                v1::Routing::ConditionalDuration& entry) const;
  absl::Status CheckScenarioIsInAllRowsOrNone(int edge) const;
  void SeparateOwnSamples(int edge);
  absl::Status FinishSamples(int edge, bool skips_incomplete,
                             SkippedRows& skipped);

  const LabelOptions* options_;
  EdgeTable* edges_;
  std::optional<PeriodColumn> periods_;
  std::optional<ScenarioColumn> scenarios_;
  // For each edge, the label of each sample, or else of each conditional
  // duration.
  std::vector<std::vector<Label>> labels_;
  // The line of each distribution, by edge, period and scenario.
  absl::flat_hash_map<std::tuple<int, int, int>, int> cases_;
};

}  // namespace punctual::cli
