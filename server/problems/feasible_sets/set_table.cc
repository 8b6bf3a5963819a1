#include "server/problems/feasible_sets/set_table.h"

#include <utility>

namespace punctual::server {

SetTable::SetTable(std::shared_ptr<const OrderedElements> elements,
                   std::shared_ptr<const sets::Table> table,
                   const v1::TableOptions& options)
    : elements_(std::move(elements)),
      table_(std::move(table)),
      order_bytes_(elements_->OrderBytes()),
      has_values_(options.values() == v1::TableOptions::SCOPE_ALL),
      has_policy_(options.policy() == v1::TableOptions::SCOPE_ALL) {}

size_t SetTable::MaxEntryBytes() const {
  return order_bytes_ + 2 * elements_->names.longest() + 32;
}

void SetTable::Append(size_t /*row*/, size_t begin, size_t end,
                      v1::Chunk& chunk) const {
  const Names& names = elements_->names;
  for (size_t index = begin; index < end; ++index) {
    const sets::Table::Row row = table_->At(index);
    v1::SetTable::Row& out = *chunk.mutable_sets()->add_rows();
    names.AppendNames(row.done, *out.mutable_done());
    if (row.at != sets::kNoElement) out.set_at(names[row.at]);
    if (has_values_) out.set_value(row.cost_to_go);
    if (has_policy_) out.set_next(names[row.next]);
  }
}

}  // namespace punctual::server
