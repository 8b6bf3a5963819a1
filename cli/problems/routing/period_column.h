// Reads the column of an edge table that says in which period of the day each
// row applies.

#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/status/statusor.h"
#include "cli/readers/table/table_reader.h"
#include "punctual/v1/routing.pb.h"

namespace punctual::cli {

// The period or the scenario of a row whose cell is empty.
inline constexpr int kNoLabel = -1;

// A cell is a clock time or an hour number at which a period starts, a range
// such as "06:00-10:00", or a timestamp.
class PeriodColumn {
 public:
  // With `length`, in seconds, times are binned into periods of that length
  // from midnight on. Timestamps are binned by the hour without it.
  PeriodColumn(int column, std::optional<int> length)
      : column_(column), length_(length) {}

  // The period of the current row, numbered by first appearance, or kNoLabel.
  absl::StatusOr<int> Read(const TableReader& table);

  // Adds the periods to `routing` in the order of the day, and the line that
  // first mentions each to `lines`. Returns the index in `routing` for each
  // result of Read.
  absl::StatusOr<std::vector<int>> Finish(const TableReader& table,
                                          v1::Routing& routing,
                                          std::vector<int>& lines,
                                          Notes& notes) const;

 private:
  // The start and any stated end, in seconds. The end is after the start, so it
  // may lie on the next day.
  using Span = std::pair<double, std::optional<double>>;

  absl::StatusOr<Span> Parse(const TableReader& table);

  int column_;
  std::optional<int> length_;
  absl::flat_hash_map<std::string, int> by_text_;  // Holds no timestamps.
  std::map<Span, int> by_span_;
  std::vector<int> lines_;
  bool has_hours_ = false;
  bool has_timestamps_ = false;
};

}  // namespace punctual::cli
