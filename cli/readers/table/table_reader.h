#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "cli/readers/table/columns.h"
#include "cli/readers/table/csv.h"
#include "cli/readers/text/numbers.h"
#include "cli/readers/text/text_file.h"
#include "cli/readers/text/timestamps.h"

namespace punctual::cli {

struct TableFormat {
  Headings headings = {};
  // Unless it is given, the numbers in the table must show it.
  std::optional<DecimalMark> decimal_mark = {};
  // The headings of the columns that make up a name together.
  std::vector<std::string> groups = {};
  bool skips_incomplete = false;
  std::optional<DateOrder> date_order = {};
};

// Reads named columns from a table as people save them. It finds the delimiter
// and the header, below any title. Every error gives the line.
class TableReader {
 public:
  // `text` is as from DecodeText, and must outlive the reader. Below, a column
  // is an index into `columns`.
  static absl::StatusOr<TableReader> Open(std::string_view text,
                                          std::span<const Column> columns,
                                          const TableFormat& format,
                                          Notes& notes);

  bool Has(int column) const { return places_[column] != kAbsent; }

  // Moves to the next row. False at the end.
  absl::StatusOr<bool> Next();

  // Of the current row, or of the header before the first.
  int line() const { return row_.line; }

  // Empty if the table does not have the column.
  std::string_view Text(int column) const {
    return Has(column) ? row_.cells[places_[column]] : std::string_view();
  }

  // Whether it is empty, or a mark for that such as "NA".
  bool IsMissing(int column) const;

  // A finite number, or a time in seconds.
  absl::StatusOr<double> Number(int column) const;

  // A finite amount of time that is at least 0.
  absl::StatusOr<double> Time(int column) const;

  absl::StatusOr<Timestamp> When(int column) const;

  // An error that names the line and the column's heading.
  absl::Status Error(int column, std::string_view complaint) const;

  // The error for an empty name.
  absl::Status Unnamed(int column) const;

  // After the last row. Notes what may not have been meant as it was read, such
  // as the headings other than those of these columns.
  void NoteDoubts(std::span<const int> used, Notes& notes) const;

 private:
  explicit TableReader(CsvCursor cursor) : cursor_(cursor) {}

  void FindDecimalMark(std::span<const Column> columns);
  void NoteUnused(std::span<const int> used, Notes& notes) const;
  void NoteUnits(std::span<const int> used, Notes& notes) const;

  CsvCursor cursor_;
  std::vector<std::string> header_;
  std::vector<int> places_;  // By column.
  // Nothing if it is not given and no number shows it.
  std::optional<DecimalMark> mark_;
  std::optional<DateOrder> date_order_;
  CsvRow row_;
  // The first lines with a cell of several lines, and with a time as H:MM:SS.
  int long_cell_line_ = 0;
  mutable int clock_line_ = 0;
};

}  // namespace punctual::cli
