#include "server/engine/value_table.h"

#include <cmath>
#include <utility>

#include "core/base/errors.h"
#include "core/base/status_macros.h"

namespace punctual::server {

absl::Status ValueTable::CheckSize(size_t rows, double horizon) {
  constexpr double kMaxValues = 2e9;
  const double values = static_cast<double>(rows) * (horizon + 1);
  if (values <= kMaxValues) return absl::OkStatus();
  return absl::ResourceExhaustedError(
      "the table would have " + FormatNumber(std::floor(values)) +
      " values and the limit is " + FormatNumber(kMaxValues) +
      "; use a larger grid.step, or ask for less in options.tables.values");
}

absl::StatusOr<std::unique_ptr<Table>> ValueTable::Create(
    std::vector<Row> rows, Steps horizon, NameState name_state) {
  PUNCTUAL_RETURN_IF_ERROR(CheckSize(rows.size(), horizon));
  return std::unique_ptr<Table>(
      new ValueTable(std::move(rows), horizon, std::move(name_state)));
}

ValueTable::ValueTable(std::vector<Row> rows, Steps horizon,
                       NameState name_state)
    : rows_(std::move(rows)),
      horizon_(horizon),
      name_state_(std::move(name_state)) {}

void ValueTable::Append(size_t row, size_t begin, size_t end,
                        v1::Chunk& chunk) const {
  v1::ValueTable::Row& out = *chunk.mutable_values()->add_rows();
  name_state_(rows_[row].state, out);
  const auto first = static_cast<Steps>(begin);
  const auto count = static_cast<Steps>(end - begin);
  out.set_first_step(first);
  out.mutable_values()->Reserve(count);
  double* values = out.mutable_values()->AddNAlreadyReserved(count);
  rows_[row].values.CopyTo(first, {values, end - begin});
}

}  // namespace punctual::server
