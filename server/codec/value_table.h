#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "core/base/steps.h"
#include "core/base/value_function.h"
#include "server/codec/table.h"

namespace punctual::server {

// Value functions, each from 0 to `horizon` steps left.
class ValueTable final : public Table {
 public:
  struct Row {
    std::string_view state;
    ValueFunction values;
  };

  // `owner` holds what the rows point into.
  ValueTable(std::vector<Row> rows, Steps horizon,
             std::shared_ptr<const void> owner);

  size_t RowCount() const override { return rows_.size(); }
  size_t EntryCount(size_t /*row*/) const override { return horizon_ + 1; }
  size_t MostEntryBytes() const override { return sizeof(double); }
  size_t MostRowBytes(size_t row) const override;
  void Append(size_t row, size_t begin, size_t end,
              v1::Chunk& chunk) const override;

 private:
  std::vector<Row> rows_;
  Steps horizon_;
  std::shared_ptr<const void> owner_;
};

}  // namespace punctual::server
