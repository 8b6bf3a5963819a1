// Keeps the cells of an edge table's unused columns that may show an answer to
// be too confident: days, times of day, and counts of observations.
// data_warnings.h examines them once the route is known.

#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "cli/readers/table/table_reader.h"

namespace punctual::cli {

struct UnusedColumns {
  // A column that looks like a day, a time of day, or both.
  struct TimeColumn {
    std::string heading;
    bool has_day = false;
    bool has_time_of_day = false;
    std::string cells = {};  // One for each row, each ended by a zero byte.
  };

  struct Row {
    int edge = 0;
    int period = 0;  // An index in Routing.periods, or kNoLabel.
    double duration = 0;
  };

  // Both are empty unless the table holds observations and has such a column.
  std::vector<TimeColumn> times;
  std::vector<Row> rows;
  std::optional<DateOrder> date_order;

  // For a table of distributions with a column that counts their observations:
  // its heading, and the edge of each row in which it is 1.
  std::string count_heading;
  std::vector<int> edges_observed_once;
};

// Fills an UnusedColumns as a table is read.
class UnusedColumnReader {
 public:
  // The `used` columns are not kept. A timestamp that gives a duration, a
  // period or a scenario is, since it may have more to tell. `out` must outlive
  // the reader.
  UnusedColumnReader(std::vector<int> used, bool wants_days,
                     bool wants_times_of_day, UnusedColumns& out)
      : used_(std::move(used)),
        wants_days_(wants_days),
        wants_times_of_day_(wants_times_of_day),
        out_(out) {}

  // Call one of these for each row. The first row decides which columns are
  // kept.
  void AddObservation(const TableReader& table, const UnusedColumns::Row& row);
  void AddDistribution(const TableReader& table, int edge);

 private:
  bool IsUsed(const TableReader& table, int place) const;
  void FindTimeColumns(const TableReader& table);
  void FindCountColumn(const TableReader& table);

  std::vector<int> used_;
  bool wants_days_;
  bool wants_times_of_day_;
  UnusedColumns& out_;
  bool has_looked_ = false;
  std::vector<int> places_;  // The kept columns, as indexes in the header.
};

}  // namespace punctual::cli
