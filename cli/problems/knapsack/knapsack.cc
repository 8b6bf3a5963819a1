// The command line's module for the deterministic knapsack.

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "cli/output/csv_writer.h"
#include "cli/output/lines.h"
#include "cli/problems/all.h"
#include "cli/problems/knapsack/knapsack_text.h"
#include "cli/problems/module.h"
#include "cli/problems/shared/columns.h"
#include "cli/report/lanes.h"
#include "cli/report/table_view.h"
#include "core/base/errors.h"

namespace punctual::cli {
namespace {

page::Lanes KnapsackChart(const v1::Knapsack& problem,
                          const v1::Selection& plan) {
  const page::ByName items(problem.items());
  page::Lane lane;
  for (int index = 0; index < plan.items_size(); ++index) {
    const v1::Knapsack::Item& item = items[plan.items(index)];
    const int64_t count = index < plan.counts_size() ? plan.counts(index) : 1;
    const auto copies = static_cast<double>(count);
    page::Append(page::ShowCopies(count, item.name()), copies * item.weight(),
                 lane);
    lane.blocks.back().detail = "worth " + ShowAmount(copies * item.value());
  }
  page::Lanes chart = {"What to take", "Weight",
                       "The dashed line is the capacity."};
  chart.limit = problem.capacity();
  return page::Cascade(std::move(chart), lane);
}

page::Curve FrontCurve(const v1::Front& front) {
  page::Series series = {"Best choice"};
  for (const int index : page::SpacedIndexes(front.values_size() - 1)) {
    series.points.push_back({front.capacities(index), front.values(index)});
  }
  return {"Capacity", "Value", false, /*is_staircase=*/true, {series}};
}

class KnapsackCli final : public ProblemModule {
 public:
  KnapsackCli() : ProblemModule(v1::SolveRequest::kKnapsack) {}

  std::optional<TableSchema> Schema() const override {
    return TableSchema{
        .kind = kind(),
        .help = "Choose the most valuable set of items that fits the capacity.",
        .list = "items",
        .quantity = {NumericColumn("weight",
                                   {"size", "duration", "time", "length"})},
        .numbers = {RequiredColumn(ValueColumn()), CountColumn()},
        .flags = {kCapacityFlag,
                  {"unbounded", "Allow any number of copies of each item."},
                  kMethodFlag}};
  }

  std::vector<RequestFormat> FileFormats() const override {
    return {ProblemFormat("knapsack", {}, ParseKnapsackText,
                          &v1::SolveRequest::mutable_knapsack)};
  }

  Objective DescribeProblem(const v1::SolveRequest& request,
                            Lines& lines) const override {
    const v1::Knapsack& problem = request.knapsack();
    lines.Add("Knapsack",
              fmt::format("capacity {}; {}{}", FormatNumber(problem.capacity()),
                          Counted(problem.items_size(), "item"),
                          problem.unbounded() ? ", with repeats" : ""));
    return Maximise("Value");
  }

  void DescribePlan(const v1::SolveRequest& /*request*/,
                    const v1::Summary& summary, Lines& lines) const override {
    const v1::Selection& selection = summary.knapsack();
    auto parts = selection.items();
    for (int i = 0; i < std::min(parts.size(), selection.counts_size()); ++i) {
      if (selection.counts(i) != 1)
        parts[i] = fmt::format("{} x {}", selection.counts(i), parts[i]);
    }
    lines.Add("Take", ShowAll(parts));
    lines.Add("Weight", ShowAmount(selection.weight()));
  }

  std::string PlanCsv(const v1::Summary& summary) const override {
    const v1::Selection& selection = summary.knapsack();
    CsvWriter csv = {"name", "count"};
    for (int i = 0; i < selection.items_size(); ++i) {
      csv.Text(selection.items(i))
          .Number(static_cast<double>(selection.counts(i)))
          .EndRow();
    }
    return std::move(csv).Take();
  }

  std::string ValuesCsv(const v1::SavedAnswer& answer) const override {
    CsvWriter csv = {"capacity", "value"};
    for (int i = 0; i < answer.front().values_size(); ++i) {
      csv.Number(answer.front().capacities(i));
      csv.Number(answer.front().values(i)).EndRow();
    }
    return std::move(csv).Take();
  }

  void Draw(const PictureSources& sources, page::View& view) const override {
    const v1::SavedAnswer& answer = sources.answer;
    view.lanes = page::Collapsed(KnapsackChart(answer.request().knapsack(),
                                               answer.summary().knapsack()));
    if (answer.front().values_size() > 0) {
      view.curve = FrontCurve(answer.front());
    }
  }
};

}  // namespace

const ProblemModule& KnapsackModule() {
  static const KnapsackCli kModule;
  return kModule;
}

}  // namespace punctual::cli
