// The command line's module for assembly line balancing.

#include <fmt/format.h>

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "cli/output/csv_writer.h"
#include "cli/output/lines.h"
#include "cli/problems/all.h"
#include "cli/problems/line_balancing/alb.h"
#include "cli/problems/module.h"
#include "cli/problems/shared/columns.h"
#include "cli/problems/shared/instance_text.h"
#include "cli/report/lanes.h"
#include "core/base/errors.h"

namespace punctual::cli {
namespace {

page::Lanes StationChart(const v1::LineBalancing& problem,
                         const v1::Line& plan) {
  const page::ByName tasks(problem.tasks());
  page::Lanes chart = {"Station loads", "Work",
                       "The dashed line is the cycle time."};
  chart.limit = problem.cycle_time();
  for (const v1::Line::Station& station : plan.stations()) {
    page::Lane lane = {fmt::format("Station {}", chart.lanes.size() + 1)};
    for (const std::string& name : station.tasks()) {
      page::Append(name, tasks[name].duration(), lane);
    }
    chart.lanes.push_back(std::move(lane));
  }
  return chart;
}

class LineBalancingCli final : public ProblemModule {
 public:
  LineBalancingCli() : ProblemModule(v1::SolveRequest::kLineBalancing) {}

  std::optional<TableSchema> Schema() const override {
    return TableSchema{
        .kind = kind(),
        .help = "Assign tasks to the fewest stations of an assembly line.",
        .list = "tasks",
        .quantity = {DurationColumn()},
        .flags = {
            {"cycle_time",
             "The tasks of a station must take no longer than this.", true},
            kMethodFlag}};
  }

  std::vector<RequestFormat> FileFormats() const override {
    return {ProblemFormat("alb", {".alb"}, ParseAlb,
                          &v1::SolveRequest::mutable_line_balancing)};
  }

  Objective DescribeProblem(const v1::SolveRequest& request,
                            Lines& lines) const override {
    const v1::LineBalancing& problem = request.line_balancing();
    lines.Add("Line", fmt::format("cycle time {}; {}{}",
                                  FormatNumber(problem.cycle_time()),
                                  Counted(problem.tasks_size(), "task"),
                                  AndPrecedences(problem.precedences_size())));
    return Minimise("Stations");
  }

  void DescribePlan(const v1::SolveRequest& /*request*/,
                    const v1::Summary& summary, Lines& lines) const override {
    const v1::Line& line = summary.line_balancing();
    for (int number = 1; const v1::Line::Station& station : line.stations()) {
      lines.Add(fmt::format("Station {}", number++),
                fmt::format("{} (load {})", ShowAll(station.tasks()),
                            ShowAmount(station.load())));
    }
  }

  std::string PlanCsv(const v1::Summary& summary) const override {
    const v1::Line& line = summary.line_balancing();
    CsvWriter csv = {"station", "load", "name"};
    for (int number = 0; const v1::Line::Station& station : line.stations()) {
      ++number;
      for (const std::string& task : station.tasks()) {
        csv.Number(number).Number(station.load()).Text(task).EndRow();
      }
    }
    return std::move(csv).Take();
  }

  void Draw(const PictureSources& sources, page::View& view) const override {
    const v1::SavedAnswer& answer = sources.answer;
    view.lanes = StationChart(answer.request().line_balancing(),
                              answer.summary().line_balancing());
  }
};

}  // namespace

const ProblemModule& LineBalancingModule() {
  static const LineBalancingCli kModule;
  return kModule;
}

}  // namespace punctual::cli
