// The command line's module for routing: stochastic on-time arrival (SOTA)
// and least expected cost.

#include <optional>
#include <string>
#include <vector>

#include "cli/output/answer_tables.h"
#include "cli/output/lines.h"
#include "cli/policy_lookup.h"
#include "cli/problems/all.h"
#include "cli/problems/module.h"
#include "cli/problems/routing/backtest_command.h"
#include "cli/problems/routing/route_command.h"
#include "cli/problems/routing/routing_csv.h"
#include "cli/problems/routing/routing_text.h"
#include "cli/problems/routing/trip_evaluation.h"
#include "cli/problems/routing/trip_view.h"
#include "cli/report/side_calls.h"
#include "server/engine/clock.h"

namespace punctual::cli {
namespace {

class RoutingCli final : public ProblemModule {
 public:
  RoutingCli() : ProblemModule(v1::SolveRequest::kRouting) {}

  void AddCommands(CommandLine& program) const override {
    AddRouteCommand(program);
    AddBacktestCommand(program);
  }

  Objective DescribeProblem(const v1::SolveRequest& request,
                            Lines& lines) const override {
    Objective objective = DescribeTrip(request.routing(), lines);
    objective.total_label = "Time of a run";
    return objective;
  }

  void DescribePlan(const v1::SolveRequest& request, const v1::Summary& summary,
                    Lines& lines) const override {
    DescribeTripPlan(request.routing(), summary, lines);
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
    return RoutingValuesCsv(answer);
  }

  std::string PolicyCsv(const v1::SavedAnswer& answer) const override {
    return RoutingPolicyCsv(answer);
  }

  std::vector<AnswerFile> OwnFiles() const override {
    return {{"likeliest_route.csv", LikeliestRouteCsv},
            {"route_diversions.csv", DiversionsCsv},
            {"departure_chances.csv", DepartureChancesCsv},
            {"scenario_chances.csv", ScenarioChancesCsv}};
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

  void ExtendEvaluate(FlagSet& command, EvaluateFlags& flags) const override {
    AddTripEvaluation(command, flags);
  }

  bool HasValuesOfAllStates(const v1::SolveRequest& request) const override {
    return request.routing().scenarios().empty();
  }

  absl::StatusOr<Advice> Decide(const v1::SavedAnswer& answer,
                                const LookupFlags& flags) const override {
    StateFlags state = flags.state;
    if (state.left.has_value() && flags.left_in_seconds) {
      *state.left /= server::SecondsPerUnit(answer.summary().routing().unit());
    }
    return LookUp(answer, state);
  }
};

}  // namespace

const ProblemModule& RoutingModule() {
  static const RoutingCli kModule;
  return kModule;
}

}  // namespace punctual::cli
