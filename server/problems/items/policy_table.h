#pragma once

#include <memory>
#include <vector>

#include "core/knapsack/solution.h"
#include "server/engine/table.h"
#include "server/problems/items/request.h"

namespace punctual::server {

class ItemPolicyTable final : public Table {
 public:
  // Unless `whole`, it has only what following the policy can reach.
  ItemPolicyTable(std::shared_ptr<const ItemRequest> request,
                  std::shared_ptr<const knapsack::Solution> solution,
                  bool whole);

  size_t RowCount() const override { return rows_.size(); }
  size_t EntryCount(size_t row) const override { return rows_[row].run_count; }
  size_t MostEntryBytes() const override {
    return 16 + request_->ranking_bytes;
  }
  size_t MostRowBytes(size_t row) const override;
  void Append(size_t row, size_t begin, size_t end,
              v1::Chunk& chunk) const override;

 private:
  struct Row {
    const knapsack::Policy::Row* row;
    Steps most_left;
    size_t run_count;
  };

  std::shared_ptr<const ItemRequest> request_;
  std::shared_ptr<const knapsack::Solution> solution_;
  std::vector<Row> rows_;
};

}  // namespace punctual::server
