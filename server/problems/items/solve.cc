#include "server/problems/items/solve.h"

#include <span>
#include <vector>

#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "server/engine/options.h"
#include "server/engine/round_off.h"
#include "server/engine/summary.h"
#include "server/engine/value_table.h"
#include "server/problems/items/policy_table.h"

namespace punctual::server {
namespace {

using knapsack::Solution;

// Returns the first items that the policy takes. Declining an offered item
// leaves the rest of the state as it is, so the search goes on to the next row.
std::span<const int> FirstItems(const Solution& solution) {
  for (const knapsack::Policy::Row& row : solution.policy.rows) {
    if (row.situation.size_left !=
        solution.policy.rows[0].situation.size_left) {
      continue;
    }
    const knapsack::Policy::Run* run =
        knapsack::Policy::RunAt(row, solution.most_steps);
    if (run == nullptr) break;
    const std::span<const int> items = solution.policy.ItemsOf(*run);
    if (!items.empty() || row.situation.offered == knapsack::kNoItem) {
      return items;
    }
  }
  return {};
}

void DescribeItems(const Names& items, const Solution& solution,
                   v1::ItemSummary& part, v1::Summary& summary) {
  SetOutcome(solution.termination, solution.value, solution.bound, summary);
  if (solution.search.has_value()) {
    summary.set_method(solution.search == knapsack::Search::kAllSubsets
                           ? "METHOD_ALL_SUBSETS"
                           : "METHOD_GOOD_ORDER");
  }
  items.AppendNames(FirstItems(solution), *part.mutable_first_items());
  items.AppendNames(solution.order, *part.mutable_order());
  if (solution.coarse_item != knapsack::kNoItem) {
    WarnOfCoarseGrid("item " + Quote(items[solution.coarse_item]), summary);
  } else {
    WarnOfHalfStep(solution.half_step_bias, summary);
  }
  if (solution.imprecise_item != knapsack::kNoItem) {
    WarnOfRareStep("item " + Quote(items[solution.imprecise_item]), summary);
  }
  if (solution.sizes_are_rounded) WarnOfDroppedDigits(summary);
  WarnIfLostInRoundOff(solution.round_off, summary);
  summary.mutable_statistics()->set_states(solution.states);
  *summary.mutable_statistics()->mutable_discretise_time() =
      EncodeDuration(solution.discretise_time);
}

absl::StatusOr<std::unique_ptr<Table>> MakeItemValues(
    const std::shared_ptr<const Items>& items,
    const std::shared_ptr<const Solution>& solution) {
  std::vector<ValueTable::Row> rows;
  for (int index = 0; index < std::ssize(solution->values); ++index) {
    if (solution->values[index].empty()) continue;
    rows.push_back(
        {index,
         items->MaxSituationBytes(solution->policy.rows[index].situation),
         {0, solution->values[index]}});
  }
  return ValueTable::Create(
      std::move(rows), solution->most_steps,
      [items, solution](int index, v1::ValueTable::Row& out) {
        items->Encode(solution->policy.rows[index].situation,
                      *out.mutable_situation());
      });
}

}  // namespace

absl::Status EncodeItemSolution(const Task& task,
                                const std::shared_ptr<const Items>& items,
                                knapsack::Solution solved,
                                MutableItemSummary part, Answer& answer) {
  const auto solution = std::make_shared<const Solution>(std::move(solved));
  DescribeItems(items->names, *solution, *(answer.summary.*part)(),
                answer.summary);
  if (task.tables().values() != v1::TableOptions::SCOPE_NONE) {
    PUNCTUAL_ASSIGN_OR_RETURN(auto values, MakeItemValues(items, solution));
    answer.tables.Add(std::move(values));
  }
  if (const auto scope = task.tables().policy();
      scope != v1::TableOptions::SCOPE_NONE) {
    answer.tables.Add(std::make_unique<ItemPolicyTable>(items, solution,
                                                        !IsStartScope(scope)));
  }
  return absl::OkStatus();
}

}  // namespace punctual::server
