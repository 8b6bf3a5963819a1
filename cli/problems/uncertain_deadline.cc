// The command line's module for sequencing against an uncertain deadline.

#include <fmt/format.h>

#include <optional>
#include <string>

#include "cli/output/answer_tables.h"
#include "cli/output/lines.h"
#include "cli/problems/all.h"
#include "cli/problems/module.h"
#include "cli/problems/shared/columns.h"
#include "cli/report/lanes.h"

namespace punctual::cli {
namespace {

page::Lanes DeadlineChart(const v1::DeadlineSummary& plan) {
  page::Lanes chart =
      page::Cascade({"Schedule", "Time",
                     "Beside each job is the share of its value that it "
                     "can expect to earn."},
                    page::Timeline(plan));
  for (int index = 0;
       index < plan.discounts_size() && index < std::ssize(chart.lanes);
       ++index) {
    page::Lane& lane = chart.lanes[index];
    lane.blocks[0].detail = fmt::format("{:.1f}%", 100 * plan.discounts(index));
    lane.label += ": " + lane.blocks[0].detail;
  }
  return chart;
}

class UncertainDeadlineCli final : public ProblemModule {
 public:
  UncertainDeadlineCli()
      : ProblemModule(v1::SolveRequest::kUncertainDeadline) {}

  std::optional<TableSchema> Schema() const override {
    return TableSchema{
        .kind = kind(),
        .help =
            "Sequence jobs to maximise the expected value completed by a "
            "random deadline.",
        .list = "jobs",
        .quantity = {DurationColumn()},
        .numbers = {RequiredColumn(ValueColumn())},
        .flags = {{"deadline",
                   "The deadline has this distribution, such as normal:12,3 or "
                   "triangular:8,10,15 or samples:9,12.",
                   true},
                  kMethodFlag}};
  }

  Objective DescribeProblem(const v1::SolveRequest& request,
                            Lines& lines) const override {
    const v1::UncertainDeadline& problem = request.uncertain_deadline();
    lines.Add("Deadline", "uncertain; " + Counted(problem.jobs_size(), "job"));
    return Maximise(problem.has_discount() ? "Discounted value"
                                           : "Expected value");
  }

  void DescribePlan(const v1::SolveRequest& /*request*/,
                    const v1::Summary& summary, Lines& lines) const override {
    lines.Add("Order", ShowAll(summary.uncertain_deadline().order()));
  }

  std::string PlanCsv(const v1::Summary& summary) const override {
    return ScheduleCsv(summary.uncertain_deadline());
  }

  void Draw(const PictureSources& sources, page::View& view) const override {
    const v1::SavedAnswer& answer = sources.answer;
    view.lanes =
        page::Collapsed(DeadlineChart(answer.summary().uncertain_deadline()));
  }
};

}  // namespace

const ProblemModule& UncertainDeadlineModule() {
  static const UncertainDeadlineCli kModule;
  return kModule;
}

}  // namespace punctual::cli
