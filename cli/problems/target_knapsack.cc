// The command line's module for the knapsack with a target or a budget.

#include <fmt/format.h>

#include <optional>
#include <string>
#include <vector>

#include "cli/output/lines.h"
#include "cli/problems/all.h"
#include "cli/problems/module.h"
#include "cli/problems/shared/columns.h"
#include "cli/problems/shared/random_items.h"
#include "cli/report/side_calls.h"
#include "core/base/errors.h"

namespace punctual::cli {
namespace {

bool KeepOnlyTargetItem(const std::string& name, v1::SolveRequest& request) {
  return KeepOnlyItem(name,
                      *request.mutable_target_knapsack()->mutable_items());
}

// An item has a random value if there is a target, and a random cost if there
// is a budget.
int ChooseValueOrCost(const v1::SolveRequest& request) {
  return request.target_knapsack().has_budget() ? 1 : 0;
}

void SetTargetOrBudget(double amount, v1::SolveRequest& request) {
  v1::TargetKnapsack& problem = *request.mutable_target_knapsack();
  if (problem.has_budget()) {
    problem.set_budget(amount);
  } else {
    problem.set_target(amount);
  }
}

FixedSequence EveryItemInTurn(const v1::TargetKnapsack& problem) {
  FixedSequence sequence = {.name = "Every item in turn",
                            .set_amount = SetTargetOrBudget};
  for (const auto& item : problem.items())
    sequence.order.push_back(item.name());
  return sequence;
}

class TargetKnapsackCli final : public ProblemModule {
 public:
  TargetKnapsackCli() : ProblemModule(v1::SolveRequest::kTargetKnapsack) {}

  std::optional<TableSchema> Schema() const override {
    return TableSchema{
        .kind = kind(),
        .help =
            "Maximise the probability of reaching a target or keeping to a "
            "budget.",
        .list = "items",
        .quantity = {ValueColumn(), CostColumn()},
        .numbers = {RequiredColumn(SizeColumn())},
        .flags = {{"capacity",
                   "With --target, the total size must not exceed this."},
                  {"target", "Aim for at least this total value."},
                  {"demand", "With --budget, the total size must reach this."},
                  {"budget", "Aim for at most this total cost."},
                  kModeFlag,
                  kMethodFlag},
        .choose_quantity = ChooseValueOrCost};
  }

  Objective DescribeProblem(const v1::SolveRequest& request,
                            Lines& lines) const override {
    const v1::TargetKnapsack& problem = request.target_knapsack();
    const std::string items =
        fmt::format("{}, {}", Counted(problem.items_size(), "item"),
                    problem.mode() == v1::TargetKnapsack::MODE_ONCE_IN_ORDER
                        ? "once each, in order"
                        : "with repeats");
    Objective objective = MaximiseChance(
        problem.has_demand() ? "Chance in budget" : "Chance of target");
    objective.total_label =
        problem.has_target() ? "Value of a run" : "Cost of a run";
    if (problem.has_demand()) {
      lines.Add("Cover", fmt::format("demand {}, budget {}; {}",
                                     FormatNumber(problem.demand()),
                                     FormatNumber(problem.budget()), items));
    } else {
      lines.Add("Knapsack", fmt::format("capacity {}, target {}; {}",
                                        FormatNumber(problem.capacity()),
                                        FormatNumber(problem.target()), items));
    }
    return objective;
  }

  void DescribePlan(const v1::SolveRequest& /*request*/,
                    const v1::Summary& summary, Lines& lines) const override {
    DescribeItemPlan(summary, summary.target_knapsack(), /*has_arrivals=*/false,
                     lines);
  }

  std::string ValuesCsv(const v1::SavedAnswer& answer) const override {
    return ItemValuesCsv(answer, /*has_size_left=*/true);
  }

  std::string PolicyCsv(const v1::SavedAnswer& answer) const override {
    return ItemPolicyCsv(answer, /*has_size_left=*/true);
  }

  void Draw(const PictureSources& sources, page::View& view) const override {
    const v1::TargetKnapsack& problem =
        sources.answer.request().target_knapsack();
    const auto baseline = [&](const std::vector<page::Point>& policy,
                              page::SideCalls& calls) {
      return problem.mode() > v1::TargetKnapsack::MODE_REPEAT
                 ? SequenceSeries(EveryItemInTurn(problem), policy, calls)
                 : BestSingleItem(sources.answer, /*is_maximised=*/true,
                                  KeepOnlyTargetItem, calls);
    };
    const ItemAxis axis = problem.has_budget() ? ItemAxis{"Budget left"}
                                               : ItemAxis{"Value still needed",
                                                          /*rounds_up=*/true};
    DrawItemPolicy(sources, axis, /*has_arrivals=*/false, baseline, view);
  }
};

}  // namespace

const ProblemModule& TargetKnapsackModule() {
  static const TargetKnapsackCli kModule;
  return kModule;
}

}  // namespace punctual::cli
