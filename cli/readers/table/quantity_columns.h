// Reads a random quantity from a table, in any of the forms that it may have.

#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "cli/readers/table/table_reader.h"
#include "punctual/v1/distribution.pb.h"

namespace punctual::cli {

// The family of distributions that is fitted to a mean and a standard
// deviation.
enum class FittedFamily : uint8_t { kLognormal, kGamma, kNormal };

// The columns that give one quantity, such as a duration. A row is either an
// observation, in the quantity's own column or as two timestamps, or a whole
// distribution, as a mean and a standard deviation or as a three-point
// estimate.
class QuantityColumns {
 public:
  // Appends `own`, and the columns of the other forms, to `columns`.
  QuantityColumns(Column own, std::vector<Column>& columns);

  // Decides which form the table uses. Call it before reading the first row.
  absl::Status Choose(const TableReader& table, const Headings& headings);

  bool holds_observations() const { return form_ <= Form::kTimestamps; }
  bool holds_timestamps() const { return form_ == Form::kTimestamps; }
  // Adds the columns that it reads to `used`, and notes the unit of timestamps.
  void ListUsedColumns(const TableReader& table, std::vector<int>& used,
                       Notes& notes) const;

  // The observation in the current row, or nothing if it is missing.
  absl::StatusOr<std::optional<double>> Observation(
      const TableReader& table) const;

  // ReadDistribution and Mean require a table that does not hold observations.
  absl::Status ReadDistribution(const TableReader& table, FittedFamily family,
                                v1::Distribution& out) const;
  absl::StatusOr<double> Mean(const TableReader& table) const;

 private:
  enum class Form : uint8_t { kOwn, kTimestamps, kMoments, kThreePoints };

  std::vector<int> ColumnsOf(Form form) const;
  absl::StatusOr<double> Elapsed(const TableReader& table) const;
  absl::Status ReadMoments(const TableReader& table, FittedFamily family,
                           v1::Distribution& out) const;

  std::vector<std::string> names_;  // The names of the quantity's columns.
  int first_;  // The index of the first of them among all columns.
  Form form_ = Form::kOwn;
};

// Counts the rows that are left out for one reason.
class SkippedRows {
 public:
  void Add(int line) {
    if (count_++ == 0 || line < first_line_) first_line_ = line;
  }
  // Adds a note if any row was skipped. `lack` is what the rows lack, such as
  // "a name".
  void Note(std::string_view lack, Notes& notes) const;

 private:
  int count_ = 0;
  int first_line_ = 0;
};

}  // namespace punctual::cli
