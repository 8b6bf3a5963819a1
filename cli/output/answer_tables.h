// The parts from which problems build the CSV files of --output, which
// docs/tables.md describes. A table without rows is an empty string.

#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/functional/function_ref.h"
#include "cli/output/csv_writer.h"
#include "punctual/v1/saved_answer.pb.h"

namespace punctual::cli {

using NameList = google::protobuf::RepeatedPtrField<std::string>;

// Joins names for one cell, as in "a; b".
std::string JoinNames(const NameList& names);

// A table with the columns position and name.
std::string OrderCsv(const NameList& order);

// Adds a row of machine, position, name and end for each job of a message with
// `order` and `completion_times`.
template <typename Schedule>
void AddScheduleRows(const Schedule& schedule, int machine, CsvWriter& csv) {
  for (int i = 0; i < schedule.order_size(); ++i) {
    csv.Number(machine).Number(i + 1).Text(schedule.order(i));
    csv.Number(schedule.completion_times(i)).EndRow();
  }
}

// The schedule of a single machine, or only its order if it has no times.
template <typename Schedule>
std::string ScheduleCsv(const Schedule& schedule) {
  if (schedule.completion_times().empty()) return OrderCsv(schedule.order());
  CsvWriter csv = {"machine", "position", "name", "end"};
  AddScheduleRows(schedule, 1, csv);
  return std::move(csv).Take();
}

// The values and the decisions of a dynamic program over sets. With
// `has_position`, a state also has the column `at`.
std::string SetValuesCsv(const v1::SetTable& sets, bool has_position);
std::string SetPolicyCsv(const v1::SetTable& sets, bool has_position);

// The answer's ValueTable, with a row for each state and step of the grid.
// `headings` names the columns of a state and then that of the time.
// `add_state` writes the cells of a state.
std::string TimeValuesCsv(
    const v1::SavedAnswer& answer, std::vector<std::string_view> headings,
    absl::FunctionRef<void(const v1::ValueTable::Row&, CsvWriter&)> add_state);

// Adds two cells: the first and the last time of a run of equal decisions, in
// the user's unit.
template <typename Run>
CsvWriter& AddRunSpan(const Run& run, double step, CsvWriter& csv) {
  return csv.Rounded(run.first_step() * step).Rounded(run.last_step() * step);
}

}  // namespace punctual::cli
