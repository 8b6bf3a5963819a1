// The table of value functions of a problem on a grid.

#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/steps.h"
#include "core/base/value_function.h"
#include "server/engine/table.h"

namespace punctual::server {

// Value functions, each from 0 to `horizon` steps left.
class ValueTable final : public Table {
 public:
  struct Row {
    int state;  // The module's number for the state, which NameState receives.
    size_t max_state_bytes;  // Bounds the encoded size of the state.
    ValueFunction values;
  };
  // Writes the state of a row. The function must also own the memory that the
  // rows' values point into.
  using NameState = std::function<void(int state, v1::ValueTable::Row&)>;

  // Returns an error if the table would have too many values. The memory budget
  // does not limit them, since the constant parts of a value function are not
  // stored.
  static absl::Status CheckSize(size_t rows, double horizon);

  static absl::StatusOr<std::unique_ptr<Table>> Create(std::vector<Row> rows,
                                                       Steps horizon,
                                                       NameState name_state);

  size_t RowCount() const override { return rows_.size(); }
  size_t EntryCount(size_t /*row*/) const override { return horizon_ + 1; }
  size_t MaxEntryBytes() const override { return sizeof(double); }
  size_t MaxRowBytes(size_t row) const override {
    return 24 + rows_[row].max_state_bytes;
  }
  void Append(size_t row, size_t begin, size_t end,
              v1::Chunk& chunk) const override;

 private:
  ValueTable(std::vector<Row> rows, Steps horizon, NameState name_state);

  std::vector<Row> rows_;
  Steps horizon_;
  NameState name_state_;
};

}  // namespace punctual::server
