// Encodes a policy for items as the rows of an ItemPolicy.

#pragma once

#include <memory>
#include <vector>

#include "core/knapsack/solution.h"
#include "server/engine/table.h"
#include "server/problems/items/request.h"

namespace punctual::server {

class ItemPolicyTable final : public Table {
 public:
  // Unless `all_states`, the table has only the states that the policy can
  // reach.
  ItemPolicyTable(std::shared_ptr<const Items> items,
                  std::shared_ptr<const knapsack::Solution> solution,
                  bool all_states);

  size_t RowCount() const override { return rows_.size(); }
  size_t EntryCount(size_t row) const override { return rows_[row].run_count; }
  size_t MaxEntryBytes() const override {
    return 16 + items_->MaxRunItemBytes();
  }
  size_t MaxRowBytes(size_t row) const override;
  void Append(size_t row, size_t begin, size_t end,
              v1::Chunk& chunk) const override;

 private:
  struct Row {
    const knapsack::Policy::Row* row;
    Steps last_step;  // The most steps left that the runs cover.
    size_t run_count;
  };

  std::shared_ptr<const Items> items_;
  std::shared_ptr<const knapsack::Solution> solution_;
  std::vector<Row> rows_;
};

}  // namespace punctual::server
