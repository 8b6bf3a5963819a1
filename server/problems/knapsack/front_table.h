// The table of a knapsack's Pareto front: the best value for each capacity.

#pragma once

#include <memory>
#include <utility>

#include "core/selection/knapsack.h"
#include "server/engine/table.h"

namespace punctual::server {

// The table has one row, with an entry for each point of the front.
class FrontTable final : public Table {
 public:
  explicit FrontTable(std::shared_ptr<const selection::Front> front)
      : front_(std::move(front)) {}

  size_t RowCount() const override { return 1; }
  size_t EntryCount(size_t /*row*/) const override {
    return front_->values.size();
  }
  size_t MaxEntryBytes() const override { return 2 * sizeof(double); }
  size_t MaxRowBytes(size_t /*row*/) const override { return 16; }

  void Append(size_t /*row*/, size_t begin, size_t end,
              v1::Chunk& chunk) const override {
    v1::Front& out = *chunk.mutable_front();
    out.mutable_capacities()->Add(front_->capacities.data() + begin,
                                  front_->capacities.data() + end);
    out.mutable_values()->Add(front_->values.data() + begin,
                              front_->values.data() + end);
  }

 private:
  const std::shared_ptr<const selection::Front> front_;
};

}  // namespace punctual::server
