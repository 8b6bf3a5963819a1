// The command line's module for the stochastic covering problem.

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

bool KeepOnlyCoverItem(const std::string& name, v1::SolveRequest& request) {
  return KeepOnlyItem(name,
                      *request.mutable_stochastic_cover()->mutable_items());
}

class StochasticCoverCli final : public ProblemModule {
 public:
  StochasticCoverCli() : ProblemModule(v1::SolveRequest::kStochasticCover) {}

  std::optional<TableSchema> Schema() const override {
    return TableSchema{
        .kind = kind(),
        .help =
            "Cover a demand with items of random size at the least expected "
            "cost.",
        .list = "items",
        .quantity = {SizeColumn()},
        .numbers = {RequiredColumn(CostColumn())},
        .flags = {{"demand", "Cover this total size.", true}, kMethodFlag}};
  }

  Objective DescribeProblem(const v1::SolveRequest& request,
                            Lines& lines) const override {
    const v1::StochasticCover& problem = request.stochastic_cover();
    lines.Add("Cover", fmt::format("demand {}; {}, with repeats",
                                   FormatNumber(problem.demand()),
                                   Counted(problem.items_size(), "item")));
    return Minimise("Expected cost");
  }

  void DescribePlan(const v1::SolveRequest& /*request*/,
                    const v1::Summary& summary, Lines& lines) const override {
    DescribeItemPlan(summary, summary.stochastic_cover(),
                     /*has_arrivals=*/false, lines);
  }

  std::string ValuesCsv(const v1::SavedAnswer& answer) const override {
    return ItemValuesCsv(answer, /*has_size_left=*/false);
  }

  std::string PolicyCsv(const v1::SavedAnswer& answer) const override {
    return ItemPolicyCsv(answer, /*has_size_left=*/false);
  }

  void Draw(const PictureSources& sources, page::View& view) const override {
    const auto baseline = [&](const std::vector<page::Point>& /*policy*/,
                              page::SideCalls& calls) {
      return BestSingleItem(sources.answer, /*is_maximised=*/false,
                            KeepOnlyCoverItem, calls);
    };
    DrawItemPolicy(sources, {"Demand left", /*rounds_up=*/true},
                   /*has_arrivals=*/false, baseline, view);
  }
};

}  // namespace

const ProblemModule& StochasticCoverModule() {
  static const StochasticCoverCli kModule;
  return kModule;
}

}  // namespace punctual::cli
