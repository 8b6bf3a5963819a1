#include "server/problems/knapsack/module.h"

#include <memory>
#include <vector>

#include "absl/strings/str_cat.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/selection/knapsack.h"
#include "server/engine/evaluation.h"
#include "server/engine/fields.h"
#include "server/engine/sequence.h"
#include "server/engine/summary.h"
#include "server/problems/knapsack/front_table.h"
#include "server/problems/schemes/request.h"
#include "server/problems/schemes/solve.h"

namespace punctual::server {
namespace {

using KnapsackRequest = DecodedRequest<selection::KnapsackProblem>;

absl::Status ReadKnapsack(const Task& task, ElementReader& reader,
                          KnapsackRequest& out) {
  const v1::Knapsack& message = task.request.knapsack();
  selection::KnapsackProblem& problem = out.problem;
  PUNCTUAL_RETURN_IF_ERROR(Require("capacity", message.has_capacity()));
  problem.capacity = message.capacity();
  problem.unbounded = message.unbounded();
  problem.front = task.tables().values() == v1::TableOptions::SCOPE_ALL;
  return reader.ReadElements(
      "items", message.items(), lists::kMaxElements, [&](const auto& item) {
        problem.items.push_back(
            {item.value(), item.weight(), item.has_count() ? item.count() : 1});
        if (item.has_count() && message.unbounded())
          return InvalidField("count",
                              "cannot be given together with unbounded");
        PUNCTUAL_RETURN_IF_ERROR(Require("value", item.has_value()));
        return Require("weight", item.has_weight());
      });
}

absl::StatusOr<std::shared_ptr<const KnapsackRequest>> DecodeKnapsack(
    const Task& task, SolveContext& context) {
  return DecodeWithScheme<KnapsackRequest>(
      task, task.request.knapsack().method(), "item", context,
      [&](ElementReader& reader, KnapsackRequest& out) {
        return ReadKnapsack(task, reader, out);
      });
}

void EncodeKnapsack(const selection::KnapsackSolution& solution,
                    const KnapsackRequest& request, Answer& answer) {
  v1::Selection& out = *answer.summary.mutable_knapsack();
  for (const auto& [item, count] : solution.takes) {
    out.add_items(request.names[item]);
    out.add_counts(count);
  }
  out.set_weight(solution.weight);
  if (solution.front != nullptr) {
    answer.tables.Add(std::make_unique<FrontTable>(solution.front));
  } else if (request.problem.front) {
    WarnOfMissingTable(answer.summary);
  }
}

absl::StatusOr<Answer> SolveKnapsack(const Task& task, SolveContext& context) {
  PUNCTUAL_ASSIGN_OR_RETURN(const auto request, DecodeKnapsack(task, context));
  return SolveWithScheme(task, *request, lists::Method::kCore, context,
                         EncodeKnapsack);
}

absl::StatusOr<std::vector<selection::Take>> DecodeSelection(
    const v1::Selection& message, const Names& items) {
  if (!message.counts().empty() &&
      message.counts_size() != message.items_size()) {
    return InvalidField("counts", absl::StrCat("has ", message.counts_size(),
                                               " entries, must have none or ",
                                               message.items_size()));
  }
  PUNCTUAL_ASSIGN_OR_RETURN(const std::vector<int> numbers,
                            FindAll("items", message.items(), items));
  std::vector<selection::Take> takes;
  for (int i = 0; i < message.items_size(); ++i) {
    takes.push_back(
        {numbers[i], message.counts().empty() ? 1 : message.counts(i)});
    if (takes.back().count < 0)
      return CheckNonNegative(Indexed("counts", i),
                              static_cast<double>(takes.back().count));
  }
  return takes;
}

absl::StatusOr<double> ValueOfKnapsackPlan(const v1::Plan& plan,
                                           const KnapsackRequest& request,
                                           SolveContext& context) {
  std::vector<selection::Take> takes;
  if (plan.has_selection()) {
    PUNCTUAL_ASSIGN_OR_RETURN(
        takes, Within("plan.selection",
                      DecodeSelection(plan.selection(), request.names)));
  } else {
    PUNCTUAL_ASSIGN_OR_RETURN(
        const auto order, DecodeOrder(plan, request.names, " or a selection"));
    for (const int item : order) takes.push_back({item});
  }
  return ValueOf(request.problem, takes, context);
}

v1::Plan PlanOfKnapsack(const v1::Summary& summary) {
  v1::Plan plan;
  *plan.mutable_selection() = summary.knapsack();
  return plan;
}

}  // namespace

const ProblemModule kKnapsackModule = {
    .kind = v1::SolveRequest::kKnapsack,
    .traits = {.tables = Traits::Tables::kValues},
    .solve = SolveKnapsack,
    .evaluate = EvaluateFixedPlan<DecodeKnapsack, ValueOfKnapsackPlan>,
    .plan_of_summary = PlanOfKnapsack,
};

}  // namespace punctual::server
