#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "cli/readers/table/table_reader.h"
#include "punctual/v1/distribution.pb.h"

namespace punctual::cli {

// The law that is fitted to a mean and a standard deviation.
enum class FittedLaw : uint8_t { kLognormal, kGamma, kNormal };

// The columns that give one quantity, such as a duration. Rows are either
// observations of it, in its own column or as two timestamps; or they give its
// whole law, by a mean and a deviation or by three points.
class QuantityColumns {
 public:
  // Adds `own` and the other columns to those of a table.
  QuantityColumns(Column own, std::vector<Column>& columns);

  // Before the first row.
  absl::Status Choose(const TableReader& table, const Headings& headings);

  bool holds_observations() const { return form_ <= Form::kTimestamps; }
  // Adds the columns that it reads to `used`, and notes the unit of timestamps.
  void Account(const TableReader& table, std::vector<int>& used,
               Notes& notes) const;

  // Nothing if the row has none.
  absl::StatusOr<std::optional<double>> Observation(
      const TableReader& table) const;

  // These two are for a table that does not hold observations.
  absl::Status ReadLaw(const TableReader& table, FittedLaw law,
                       v1::Distribution& out) const;
  absl::StatusOr<double> Mean(const TableReader& table) const;

 private:
  enum class Form : uint8_t { kOwn, kTimestamps, kMoments, kThreePoints };

  std::vector<int> ColumnsOf(Form form) const;
  absl::StatusOr<double> Elapsed(const TableReader& table) const;
  absl::Status ReadMoments(const TableReader& table, FittedLaw law,
                           v1::Distribution& out) const;

  std::vector<std::string> names_;  // Of its columns.
  int first_;
  Form form_ = Form::kOwn;
};

// Counts the rows that are left out for one reason.
class LeftOut {
 public:
  void Add(int line) {
    if (count_++ == 0) first_line_ = line;
  }
  // `lack` is such as "a name".
  void Note(std::string_view lack, Notes& notes) const;

 private:
  int count_ = 0;
  int first_line_ = 0;
};

}  // namespace punctual::cli
