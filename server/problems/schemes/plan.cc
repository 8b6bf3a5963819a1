#include "server/problems/schemes/plan.h"

#include "absl/strings/str_cat.h"
#include "server/engine/sequence.h"

namespace punctual::server {
namespace {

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

absl::StatusOr<std::vector<machines::Machine>> DecodeAssignment(
    const v1::Assignment& message, const Names& jobs) {
  PUNCTUAL_RETURN_IF_ERROR(
      CheckAtMost("machines", message.machines_size(), machines::kMaxMachines));
  std::vector<machines::Machine> plan(message.machines_size());
  for (int i = 0; i < message.machines_size(); ++i) {
    PUNCTUAL_ASSIGN_OR_RETURN(
        plan[i].jobs,
        Within("machines", i,
               FindAll("order", message.machines(i).order(), jobs)));
  }
  return plan;
}

struct PlanValuer {
  const v1::Plan& plan;
  const Names& names;
  SolveContext& context;

  absl::StatusOr<double> operator()(
      const selection::KnapsackProblem& problem) const {
    std::vector<selection::Take> takes;
    if (plan.has_selection()) {
      PUNCTUAL_ASSIGN_OR_RETURN(
          takes,
          Within("plan.selection", DecodeSelection(plan.selection(), names)));
    } else {
      PUNCTUAL_ASSIGN_OR_RETURN(const auto order,
                                DecodeOrder(plan, names, " or a selection"));
      for (const int item : order) takes.push_back({item});
    }
    return ValueOf(problem, takes, context);
  }

  absl::StatusOr<double> operator()(const machines::Problem& problem) const {
    if (!plan.has_assignment())
      return InvalidField("plan", "must be an assignment for this problem");
    PUNCTUAL_ASSIGN_OR_RETURN(
        const auto assigned,
        Within("plan.assignment", DecodeAssignment(plan.assignment(), names)));
    return ValueOf(problem, assigned, context);
  }

  template <typename Problem>
  absl::StatusOr<double> operator()(const Problem& problem) const {
    PUNCTUAL_ASSIGN_OR_RETURN(const auto order, DecodeOrder(plan, names));
    return ValueOf(problem, order, context);
  }
};

}  // namespace

absl::StatusOr<double> ValueOfPlan(const v1::Plan& plan,
                                   const SchemesRequest& request,
                                   SolveContext& context) {
  MemoryCharge charge(context.memory());
  PUNCTUAL_RETURN_IF_ERROR(charge.Add(16 * plan.ByteSizeLong()));
  return std::visit(PlanValuer{plan, request.names, context}, request.problem);
}

}  // namespace punctual::server
