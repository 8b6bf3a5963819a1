// The command line's module for the stochastic knapsack.

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "cli/output/answer_tables.h"
#include "cli/output/lines.h"
#include "cli/problems/all.h"
#include "cli/problems/module.h"
#include "cli/problems/shared/columns.h"
#include "cli/problems/shared/random_items.h"
#include "cli/report/side_calls.h"
#include "core/base/errors.h"

namespace punctual::cli {
namespace {

bool HasArrivals(const v1::StochasticKnapsack& problem) {
  return std::ranges::any_of(problem.items(), [](const auto& item) {
    return item.arrival_case() != v1::StochasticKnapsack::Item::ARRIVAL_NOT_SET;
  });
}

bool KeepOnlyKnapsackItem(const std::string& name, v1::SolveRequest& request) {
  return KeepOnlyItem(name,
                      *request.mutable_stochastic_knapsack()->mutable_items());
}

void SetCapacity(double amount, v1::SolveRequest& request) {
  request.mutable_stochastic_knapsack()->set_capacity(amount);
}

// The plan that uses every item: by value per mean size if the order is free,
// and otherwise in the order of the request.
FixedSequence GreedySequence(const v1::SavedAnswer& answer) {
  const v1::StochasticKnapsack& problem =
      answer.request().stochastic_knapsack();
  const bool has_arrivals = HasArrivals(problem);
  const bool may_sort =
      has_arrivals ||
      problem.mode() == v1::StochasticKnapsack::MODE_ONCE_ANY_ORDER;
  std::vector<std::pair<double, std::string>> ranked;
  bool depends_on_time = false;
  for (const auto& item : problem.items()) {
    const double value = item.has_value_by_time()
                             ? item.value_by_time().values(0)
                             : item.value();
    ranked.emplace_back(
        may_sort && value > 0 ? value / page::MeanOf(item.size(), answer) : 0,
        item.name());
    depends_on_time |=
        item.has_value_by_time() || item.has_arrival_probability_by_time();
  }
  std::ranges::stable_sort(ranked, std::greater(),
                           [](const auto& it) { return it.first; });
  FixedSequence sequence = {may_sort ? "In order of value per size"
                                     : "Every item in turn"};
  if (has_arrivals) sequence.name = "Accepting any offer";
  for (const auto& [rate, name] : ranked) sequence.order.push_back(name);
  // If items depend on the time, less capacity left means a later start, which
  // a request with a smaller capacity does not express.
  if (!depends_on_time) sequence.set_amount = SetCapacity;
  return sequence;
}

class StochasticKnapsackCli final : public ProblemModule {
 public:
  StochasticKnapsackCli()
      : ProblemModule(v1::SolveRequest::kStochasticKnapsack) {}

  std::optional<TableSchema> Schema() const override {
    return TableSchema{
        .kind = kind(),
        .help = "Pack items of random size to maximise the expected value.",
        .list = "items",
        .quantity = {SizeColumn()},
        .numbers = {RequiredColumn(ValueColumn()),
                    NumericColumn("arrival_probability", {})},
        .flags = {
            kCapacityFlag,
            kModeFlag,
            {"prorate",
             "Earn part of the value of the item that overflows the capacity."},
            kMethodFlag}};
  }

  Objective DescribeProblem(const v1::SolveRequest& request,
                            Lines& lines) const override {
    const v1::StochasticKnapsack& problem = request.stochastic_knapsack();
    const char* mode = "with repeats";
    if (problem.mode() == v1::StochasticKnapsack::MODE_ONCE_IN_ORDER) {
      mode = "once each, in order";
    }
    if (problem.mode() == v1::StochasticKnapsack::MODE_ONCE_ANY_ORDER) {
      mode = "once each, in any order";
    }
    lines.Add(
        "Knapsack",
        fmt::format("capacity {}; {}, {}", FormatNumber(problem.capacity()),
                    Counted(problem.items_size(), "item"), mode));
    return Maximise("Expected value");
  }

  void DescribePlan(const v1::SolveRequest& request, const v1::Summary& summary,
                    Lines& lines) const override {
    DescribeItemPlan(summary, summary.stochastic_knapsack(),
                     HasArrivals(request.stochastic_knapsack()), lines);
  }

  std::string PlanCsv(const v1::Summary& summary) const override {
    return OrderCsv(summary.stochastic_knapsack().order());
  }

  std::string ValuesCsv(const v1::SavedAnswer& answer) const override {
    return ItemValuesCsv(answer, /*has_size_left=*/false);
  }

  std::string PolicyCsv(const v1::SavedAnswer& answer) const override {
    return ItemPolicyCsv(answer, /*has_size_left=*/false);
  }

  void Draw(const PictureSources& sources, page::View& view) const override {
    const v1::SavedAnswer& answer = sources.answer;
    const v1::StochasticKnapsack& problem =
        answer.request().stochastic_knapsack();
    const bool has_arrivals = HasArrivals(problem);
    const auto baseline = [&](const std::vector<page::Point>& policy,
                              page::SideCalls& calls) {
      return has_arrivals ||
                     problem.mode() > v1::StochasticKnapsack::MODE_REPEAT
                 ? SequenceSeries(GreedySequence(answer), policy, calls)
                 : BestSingleItem(answer, /*is_maximised=*/true,
                                  KeepOnlyKnapsackItem, calls);
    };
    DrawItemPolicy(sources, {"Capacity left"}, has_arrivals, baseline, view);
  }
};

}  // namespace

const ProblemModule& StochasticKnapsackModule() {
  static const StochasticKnapsackCli kModule;
  return kModule;
}

}  // namespace punctual::cli
