#include "cli/output/answer_tables.h"

#include <fmt/format.h>

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/functional/function_ref.h"
#include "cli/output/csv_writer.h"

namespace punctual::cli {
namespace {

CsvWriter SetsCsv(const v1::SetTable& sets, bool has_position,
                  bool wants_values) {
  CsvWriter csv;
  csv.Text("done");
  if (has_position) csv.Text("at");
  csv.Text(wants_values ? "value" : "next").EndRow();
  for (const v1::SetTable::Row& row : sets.rows()) {
    if (wants_values ? !row.has_value() : row.next().empty()) continue;
    csv.Text(JoinNames(row.done()));
    if (has_position) csv.Text(row.at());
    (wants_values ? csv.Number(row.value()) : csv.Text(row.next())).EndRow();
  }
  return csv;
}

}  // namespace

std::string JoinNames(const NameList& names) {
  return fmt::format("{}", fmt::join(names, "; "));
}

std::string OrderCsv(const NameList& order) {
  CsvWriter csv = {"position", "name"};
  for (int position = 0; const std::string& name : order) {
    csv.Number(++position).Text(name).EndRow();
  }
  return std::move(csv).Take();
}

std::string SetValuesCsv(const v1::SetTable& sets, bool has_position) {
  return SetsCsv(sets, has_position, /*wants_values=*/true).Take();
}

std::string SetPolicyCsv(const v1::SetTable& sets, bool has_position) {
  return SetsCsv(sets, has_position, /*wants_values=*/false).Take();
}

std::string TimeValuesCsv(
    const v1::SavedAnswer& answer, std::vector<std::string_view> headings,
    absl::FunctionRef<void(const v1::ValueTable::Row&, CsvWriter&)> add_state) {
  const double step = answer.summary().grid().step();
  headings.emplace_back("value");
  CsvWriter csv(headings);
  for (const v1::ValueTable::Row& row : answer.values().rows()) {
    for (int steps = row.first_step(); const double value : row.values()) {
      add_state(row, csv);
      csv.Rounded(steps++ * step).Number(value).EndRow();
    }
  }
  return std::move(csv).Take();
}

}  // namespace punctual::cli
