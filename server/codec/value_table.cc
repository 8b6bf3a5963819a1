#include "server/codec/value_table.h"

#include <utility>

namespace punctual::server {

ValueTable::ValueTable(std::vector<Row> rows, Steps horizon,
                       std::shared_ptr<const void> owner)
    : rows_(std::move(rows)), horizon_(horizon), owner_(std::move(owner)) {}

size_t ValueTable::MostRowBytes(size_t row) const {
  return 24 + rows_[row].state.size();
}

void ValueTable::Append(size_t row, size_t begin, size_t end,
                        v1::Chunk& chunk) const {
  v1::ValueTable::Row& out = *chunk.mutable_values()->add_rows();
  out.set_state(std::string(rows_[row].state));
  const auto first = static_cast<Steps>(begin);
  const auto count = static_cast<Steps>(end - begin);
  out.set_first_step(first);
  out.mutable_values()->Reserve(count);
  double* values = out.mutable_values()->AddNAlreadyReserved(count);
  for (Steps i = 0; i < count; ++i) values[i] = rows_[row].values(first + i);
}

}  // namespace punctual::server
