#include "server/problems/items/solve.h"

#include <memory>
#include <utility>

#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/knapsack/knapsack.h"
#include "core/knapsack/target.h"
#include "server/engine/options.h"
#include "server/engine/round_off.h"
#include "server/engine/summary.h"
#include "server/engine/value_table.h"
#include "server/problems/items/policy_table.h"

namespace punctual::server {
namespace {

using knapsack::Solution;

// Unless the solver came to choose among its methods.
std::string MethodAskedFor(const v1::SolveRequest& request) {
  const auto name = [](const auto& problem) {
    return problem.method() == 0 ? "METHOD_HYBRID"
                                 : problem.Method_Name(problem.method());
  };
  if (request.has_stochastic_knapsack()) {
    return name(request.stochastic_knapsack());
  }
  return request.has_stochastic_cover() ? name(request.stochastic_cover())
                                        : name(request.target_knapsack());
}

v1::ItemSummary& PartFor(const v1::SolveRequest& request,
                         v1::Summary& summary) {
  if (request.has_stochastic_knapsack()) {
    return *summary.mutable_stochastic_knapsack();
  }
  return request.has_stochastic_cover() ? *summary.mutable_stochastic_cover()
                                        : *summary.mutable_target_knapsack();
}

// Offered items that are passed over at the start leave everything as it is.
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

void DescribeItems(const v1::SolveRequest& request, const Names& items,
                   const Solution& solution, v1::Summary& summary) {
  SetOutcome(solution.termination, solution.value, solution.bound, summary);
  if (solution.search.has_value()) {
    summary.set_method(solution.search == knapsack::Search::kAllSubsets
                           ? "METHOD_ALL_SUBSETS"
                           : "METHOD_GOOD_ORDER");
  }
  v1::ItemSummary& part = PartFor(request, summary);
  items.Spell(FirstItems(solution), *part.mutable_first_items());
  items.Spell(solution.order, *part.mutable_order());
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
    const std::shared_ptr<const ItemRequest>& request,
    const std::shared_ptr<const Solution>& solution) {
  std::vector<ValueTable::Row> rows;
  for (int index = 0; index < std::ssize(solution->values); ++index) {
    if (solution->values[index].empty()) continue;
    rows.push_back(
        {index,
         request->MostSituationBytes(solution->policy.rows[index].situation),
         {0, solution->values[index]}});
  }
  return ValueTable::Create(
      std::move(rows), solution->most_steps,
      [request, solution](int index, v1::ValueTable::Row& out) {
        request->Encode(solution->policy.rows[index].situation,
                        *out.mutable_situation());
      });
}

}  // namespace

absl::StatusOr<Answer> SolveItems(const Task& task, SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const auto decoded, DecodeItems(task, context));
  Answer answer;
  v1::Summary& summary = answer.summary;
  summary.set_method(MethodAskedFor(task.request));
  *summary.mutable_grid() = EncodeGrid(task.grid);
  WarnOfLookAlikes(decoded->names, context, summary);
  if (task.request.options().validate_only()) {
    PUNCTUAL_ASSIGN_OR_RETURN(const Estimate estimate,
                              std::visit(
                                  [&](const auto& problem) {
                                    return knapsack::EstimateCost(problem,
                                                                  context);
                                  },
                                  decoded->problem));
    SetEstimate(estimate, context, summary);
    return answer;
  }

  PUNCTUAL_ASSIGN_OR_RETURN(Solution solved, std::visit(
                                                 [&](const auto& problem) {
                                                   return knapsack::Solve(
                                                       problem, context);
                                                 },
                                                 decoded->problem));
  const auto solution = std::make_shared<const Solution>(std::move(solved));
  DescribeItems(task.request, decoded->names, *solution, summary);
  if (task.tables().values() != v1::TableOptions::SCOPE_NONE) {
    PUNCTUAL_ASSIGN_OR_RETURN(auto values, MakeItemValues(decoded, solution));
    answer.tables.Add(std::move(values));
  }
  if (const auto scope = task.tables().policy();
      scope != v1::TableOptions::SCOPE_NONE) {
    answer.tables.Add(std::make_unique<ItemPolicyTable>(decoded, solution,
                                                        !IsStartScope(scope)));
  }
  return answer;
}

}  // namespace punctual::server
