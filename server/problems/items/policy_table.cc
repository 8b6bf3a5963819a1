#include "server/problems/items/policy_table.h"

#include <utility>

namespace punctual::server {

ItemPolicyTable::ItemPolicyTable(
    std::shared_ptr<const Items> items,
    std::shared_ptr<const knapsack::Solution> solution, bool all_states)
    : items_(std::move(items)), solution_(std::move(solution)) {
  const std::vector<knapsack::Policy::Row>& rows = solution_->policy.rows;
  for (size_t index = 0; index < rows.size(); ++index) {
    const bool all_steps = all_states || solution_->most_left.empty();
    const Steps left =
        all_steps ? solution_->most_steps : solution_->most_left[index];
    if (const auto* last = knapsack::Policy::RunAt(rows[index], left);
        last != nullptr) {
      rows_.push_back(
          {&rows[index], left,
           static_cast<size_t>(last - rows[index].runs.data()) + 1});
    }
  }
}

size_t ItemPolicyTable::MaxRowBytes(size_t row) const {
  return 16 + items_->MaxSituationBytes(rows_[row].row->situation);
}

void ItemPolicyTable::Append(size_t row_index, size_t begin, size_t end,
                             v1::Chunk& chunk) const {
  const auto [row, last_step, run_count] = rows_[row_index];
  v1::ItemPolicy::Row& out = *chunk.mutable_item_policy()->add_rows();
  items_->Encode(row->situation, *out.mutable_situation());
  if (end == run_count && last_step < solution_->most_steps) {
    out.set_extends_to_step(solution_->most_steps);
  }
  for (size_t index = begin; index < end; ++index) {
    v1::ItemPolicy::Run& added = *out.add_runs();
    added.set_first_step(row->runs[index].first);
    added.set_last_step(index + 1 < run_count ? row->runs[index + 1].first - 1
                                              : last_step);
    for (const int item : solution_->policy.ItemsOf(row->runs[index])) {
      added.add_items(items_->names[item]);
    }
  }
}

}  // namespace punctual::server
