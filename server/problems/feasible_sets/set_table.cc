#include "server/problems/feasible_sets/set_table.h"

#include <utility>

namespace punctual::server {

SetTable::SetTable(std::shared_ptr<const SetsRequest> request,
                   std::shared_ptr<const sets::Table> table,
                   const v1::TableOptions& options)
    : request_(std::move(request)),
      table_(std::move(table)),
      has_values_(options.values() == v1::TableOptions::SCOPE_ALL),
      has_policy_(options.policy() == v1::TableOptions::SCOPE_ALL) {}

size_t SetTable::MostEntryBytes() const {
  return request_->order_bytes + 2 * request_->names.longest() + 32;
}

void SetTable::Append(size_t /*row*/, size_t begin, size_t end,
                      v1::Chunk& chunk) const {
  const Names& names = request_->names;
  for (size_t index = begin; index < end; ++index) {
    const sets::Table::Row row = table_->At(index);
    v1::SetTable::Row& out = *chunk.mutable_sets()->add_rows();
    names.Spell(row.done, *out.mutable_done());
    if (row.at != sets::kNoElement) out.set_at(names[row.at]);
    if (has_values_) out.set_value(row.cost_to_go);
    if (has_policy_) out.set_next(names[row.next]);
  }
}

}  // namespace punctual::server
