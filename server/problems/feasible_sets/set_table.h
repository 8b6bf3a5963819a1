// The table of values and decisions of a problem over feasible sets (see
// request.h).

#pragma once

#include <memory>

#include "core/feasible_sets/solution.h"
#include "server/engine/table.h"
#include "server/problems/feasible_sets/request.h"

namespace punctual::server {

// To the Chunker this is one row, with an entry for each state.
class SetTable final : public Table {
 public:
  SetTable(std::shared_ptr<const OrderedElements> elements,
           std::shared_ptr<const sets::Table> table,
           const v1::TableOptions& options);

  size_t RowCount() const override { return table_->size() > 0 ? 1 : 0; }
  size_t EntryCount(size_t /*row*/) const override { return table_->size(); }
  size_t MaxEntryBytes() const override;
  size_t MaxRowBytes(size_t /*row*/) const override { return 0; }
  void Append(size_t row, size_t begin, size_t end,
              v1::Chunk& chunk) const override;

 private:
  const std::shared_ptr<const OrderedElements> elements_;
  const std::shared_ptr<const sets::Table> table_;
  const size_t order_bytes_;  // See OrderedElements::OrderBytes.
  const bool has_values_;
  const bool has_policy_;
};

}  // namespace punctual::server
