// The command line's module for selecting jobs that meet their deadlines.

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

page::Lanes JobSelectionChart(const v1::JobSelection& problem,
                              const v1::Schedule& plan) {
  const page::ByName jobs(problem.jobs());
  page::Lanes chart =
      page::Cascade({"Schedule", "Time", "A triangle marks a deadline."},
                    page::Timeline(plan));
  for (page::Lane& lane : chart.lanes)
    page::SetDue(jobs[lane.label].deadline(), lane);
  return chart;
}

class JobSelectionCli final : public ProblemModule {
 public:
  JobSelectionCli() : ProblemModule(v1::SolveRequest::kJobSelection) {}

  std::optional<TableSchema> Schema() const override {
    return TableSchema{
        .kind = kind(),
        .help =
            "Choose the most valuable set of jobs that meet their deadlines.",
        .list = "jobs",
        .quantity = {DurationColumn()},
        .numbers = {RequiredColumn(ValueColumn()),
                    RequiredColumn(NumericColumn(
                        "deadline", {"due", "due_date", "due_time"}))},
        .flags = {kMethodFlag}};
  }

  Objective DescribeProblem(const v1::SolveRequest& request,
                            Lines& lines) const override {
    const v1::JobSelection& problem = request.job_selection();
    lines.Add("Job selection", Counted(problem.jobs_size(), "job"));
    return Maximise("Value");
  }

  void DescribePlan(const v1::SolveRequest& /*request*/,
                    const v1::Summary& summary, Lines& lines) const override {
    lines.Add("Order", ShowAll(summary.job_selection().order()));
  }

  std::string PlanCsv(const v1::Summary& summary) const override {
    return ScheduleCsv(summary.job_selection());
  }

  void Draw(const PictureSources& sources, page::View& view) const override {
    const v1::SavedAnswer& answer = sources.answer;
    view.lanes = page::Collapsed(JobSelectionChart(
        answer.request().job_selection(), answer.summary().job_selection()));
  }
};

}  // namespace

const ProblemModule& JobSelectionModule() {
  static const JobSelectionCli kModule;
  return kModule;
}

}  // namespace punctual::cli
