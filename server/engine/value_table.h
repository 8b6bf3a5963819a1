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
    int state;
    size_t most_state_bytes;  // When encoded.
    ValueFunction values;
  };
  // Sets a row's state. It also holds what the rows point into.
  using NameState = std::function<void(int state, v1::ValueTable::Row&)>;

  // Values that never change take no memory, so a small request could otherwise
  // ask for terabytes.
  static absl::Status CheckSize(size_t rows, double horizon);

  static absl::StatusOr<std::unique_ptr<Table>> Create(std::vector<Row> rows,
                                                       Steps horizon,
                                                       NameState name_state);

  size_t RowCount() const override { return rows_.size(); }
  size_t EntryCount(size_t /*row*/) const override { return horizon_ + 1; }
  size_t MostEntryBytes() const override { return sizeof(double); }
  size_t MostRowBytes(size_t row) const override {
    return 24 + rows_[row].most_state_bytes;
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
