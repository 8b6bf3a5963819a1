// Reads the cells of a table as text, numbers and timestamps.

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
  // If the decimal mark is not given, it is inferred from the table's numbers.
  std::optional<DecimalMark> decimal_mark = {};
  // The headings of the columns that make up a name together.
  std::vector<std::string> groups = {};
  bool skips_incomplete = false;
  std::optional<DateOrder> date_order = {};
  // The length in seconds of the table's unit of time, if the user stated it.
  // Times as H:MM:SS and differences of timestamps are converted to that unit.
  std::optional<double> unit_seconds = {};
};

// Whether a cell is empty, or holds a marker of a missing value such as "NA".
bool IsMissingValue(std::string_view text);

// Reads named columns from a table as spreadsheets export it. It detects the
// delimiter, and finds the header below any title. Every error gives the line.
class TableReader {
 public:
  // `text` is the output of DecodeText, and must outlive the reader. In the
  // other methods, a column is an index into `columns`.
  static absl::StatusOr<TableReader> Open(std::string_view text,
                                          std::span<const Column> columns,
                                          const TableFormat& format,
                                          Notes& notes);

  bool Has(int column) const { return places_[column] != kAbsent; }

  // Makes the cells under `heading` readable, and returns their column, which
  // may be under the same heading as another column.
  absl::StatusOr<int> AddColumn(std::string_view heading);

  // The heading of a column that the table has.
  const std::string& Heading(int column) const {
    return header_[places_[column]];
  }
  const std::vector<std::string>& header() const { return header_; }
  std::optional<DateOrder> date_order() const { return date_order_; }
  std::optional<double> unit_seconds() const { return unit_seconds_; }

  // Returns an error if the heading of one of the `used` columns states another
  // unit of time than the format does.
  absl::Status CheckUnit(std::span<const int> used) const;

  // Moves to the next row. Returns false at the end.
  absl::StatusOr<bool> Next();

  // The line of the current row, or of the header before the first call to
  // Next.
  int line() const { return row_.line; }

  // The cell in the current row. It is empty if the table lacks the column.
  std::string_view Text(int column) const {
    return Has(column) ? row_.cells[places_[column]] : std::string_view();
  }

  // The cells of the current row, in the order of the header.
  std::span<const std::string_view> cells() const { return row_.cells; }

  bool IsMissing(int column) const { return IsMissingValue(Text(column)); }

  // Reads the cell as a finite number, or as H:MM:SS converted to the format's
  // unit, or else to seconds.
  absl::StatusOr<double> Number(int column) const;

  // Reads the cell as an amount of time, which must be finite and at least 0.
  absl::StatusOr<double> Time(int column) const;

  absl::StatusOr<Timestamp> ReadTimestamp(int column) const;

  // An error that names the line and the column's heading.
  absl::Status Error(int column, std::string_view description) const;

  // The error for an empty name.
  absl::Status MissingNameError(int column) const;

  // Call it after the last row. It adds notes on whatever may have been
  // misread, such as headings that belong to none of the `used` columns.
  void NoteAmbiguities(std::span<const int> used, Notes& notes) const;

 private:
  explicit TableReader(CsvCursor cursor) : cursor_(cursor) {}

  void FindDecimalMark(std::span<const Column> columns);
  void NoteUnused(std::span<const int> used, Notes& notes) const;
  void NoteUnits(std::span<const int> used, Notes& notes) const;

  CsvCursor cursor_;
  std::vector<std::string> header_;
  std::vector<int> places_;  // Each column's index in the header.
  // The decimal mark, unless it is neither given nor revealed by any number.
  std::optional<DecimalMark> mark_;
  std::optional<DateOrder> date_order_;
  std::optional<double> unit_seconds_;
  CsvRow row_;
  // The first lines with a cell of several lines, and with a time as H:MM:SS.
  int long_cell_line_ = 0;
  mutable int clock_line_ = 0;
};

}  // namespace punctual::cli
