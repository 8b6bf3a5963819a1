// The command line's module for routing: stochastic on-time arrival (SOTA)
// and least expected cost.

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "cli/output/answer_tables.h"
#include "cli/output/csv_writer.h"
#include "cli/output/lines.h"
#include "cli/problems/all.h"
#include "cli/problems/module.h"
#include "cli/problems/routing/route_command.h"
#include "cli/problems/routing/routing_text.h"
#include "cli/problems/routing/trip_view.h"
#include "cli/report/side_calls.h"

namespace punctual::cli {
namespace {

class RoutingCli final : public ProblemModule {
 public:
  RoutingCli() : ProblemModule(v1::SolveRequest::kRouting) {}

  void AddCommands(CommandLine& program) const override {
    AddRouteCommand(program);
  }

  Objective DescribeProblem(const v1::SolveRequest& request,
                            Lines& lines) const override {
    Objective objective = DescribeTrip(request.routing(), lines);
    objective.total_label = "Time of a run";
    return objective;
  }

  void DescribePlan(const v1::SolveRequest& request, const v1::Summary& summary,
                    Lines& lines) const override {
    DescribeTripPlan(request.routing(), summary.routing(), lines);
  }

  void DescribeOutcome(const v1::SolveRequest& request,
                       const v1::Summary& summary,
                       Lines& lines) const override {
    if (request.routing().all_origins()) {
      lines.Add("Answer", "is in the tables, which --save writes");
    }
    ProblemModule::DescribeOutcome(request, summary, lines);
  }

  std::string PlanCsv(const v1::Summary& summary) const override {
    return OrderCsv(summary.routing().best_fixed_path().nodes());
  }

  std::string ValuesCsv(const v1::SavedAnswer& answer) const override {
    return TimeValuesCsv(answer, {"node", "left"},
                         [](const v1::ValueTable::Row& row, CsvWriter& csv) {
                           csv.Text(row.node());
                         });
  }

  std::string PolicyCsv(const v1::SavedAnswer& answer) const override {
    const double step = answer.summary().grid().step();
    CsvWriter csv = {"node", "least_left", "most_left", "next_node", "edge_id"};
    const std::string* last = nullptr;
    for (const v1::RoutingPolicy::Row& row :
         answer.plan().routing_policy().rows()) {
      const bool is_first_part = last == nullptr || *last != row.node();
      last = &row.node();
      if (is_first_part && row.has_late_edge()) {
        csv.Text(row.node()).Text("").Text("");
        csv.Text(row.late_next_node()).Text(row.late_edge_id()).EndRow();
      }
      for (const v1::RoutingPolicy::Run& run : row.runs()) {
        AddRunSpan(run, step, csv.Text(row.node()));
        csv.Text(run.next_node()).Text(run.edge_id()).EndRow();
      }
    }
    return std::move(csv).Take();
  }

  std::optional<std::vector<std::string>> MapNodes(
      const v1::SolveRequest& request) const override {
    std::vector<std::string> nodes;
    for (const v1::Routing::Edge& edge : request.routing().edges()) {
      nodes.insert(nodes.end(), {edge.source(), edge.target()});
    }
    return nodes;
  }

  void Draw(const PictureSources& sources, page::View& view) const override {
    page::SideCalls calls(sources.answer, sources.connection);
    page::DrawTrip(sources.answer, sources.positions, calls, view);
    calls.NoteFailure(view);
  }

  void AdoptSolvedParameters(const v1::Summary& summary,
                             v1::SolveRequest& request) const override {
    if (request.routing().has_probability() &&
        summary.routing().has_deadline()) {
      request.mutable_routing()->set_deadline(summary.routing().deadline());
    }
  }

  absl::Status ApplyOverrides(const EvaluateFlags& flags,
                              v1::SolveRequest& request) const override {
    v1::Routing& trip = *request.mutable_routing();
    if (flags.from.has_value()) trip.set_origin(*flags.from);
    if (flags.deadline.has_value()) trip.set_deadline(*flags.deadline);
    return absl::OkStatus();
  }
};

}  // namespace

const ProblemModule& RoutingModule() {
  static const RoutingCli kModule;
  return kModule;
}

}  // namespace punctual::cli
