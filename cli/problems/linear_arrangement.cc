// The command line's module for minimum linear arrangement.

#include <optional>
#include <string>

#include "absl/container/flat_hash_map.h"
#include "cli/output/answer_tables.h"
#include "cli/output/lines.h"
#include "cli/problems/all.h"
#include "cli/problems/module.h"
#include "cli/problems/shared/columns.h"
#include "cli/problems/shared/instance_text.h"

namespace punctual::cli {
namespace {

page::Arcs ArrangementArcs(const v1::LinearArrangement& problem,
                           const v1::ArrangementSummary& plan) {
  page::Arcs row = {{plan.order().begin(), plan.order().end()}};
  absl::flat_hash_map<std::string, double> positions;
  for (int at = 0; at < plan.order_size(); ++at) positions[plan.order(at)] = at;
  for (const auto& edge : problem.edges()) {
    row.arcs.push_back({positions[edge.source()], positions[edge.target()],
                        edge.has_weight() ? edge.weight() : 1});
  }
  return row;
}

class LinearArrangementCli final : public ProblemModule {
 public:
  LinearArrangementCli()
      : ProblemModule(v1::SolveRequest::kLinearArrangement) {}

  std::optional<TableSchema> Schema() const override {
    return TableSchema{
        .kind = kind(),
        .help =
            "Place nodes in a row to minimise the total weighted length of the "
            "edges.",
        .list = "edges",
        .numbers = {NumericColumn("weight", {"flow", "traffic", "count"})},
        .flags = {kMethodFlag}};
  }

  Objective DescribeProblem(const v1::SolveRequest& request,
                            Lines& lines) const override {
    const v1::LinearArrangement& problem = request.linear_arrangement();
    lines.Add("Arrangement",
              ShowGraph(problem) + AndPrecedences(problem.precedences_size()));
    return Minimise("Total distance");
  }

  void DescribePlan(const v1::SolveRequest& /*request*/,
                    const v1::Summary& summary, Lines& lines) const override {
    lines.Add("Order", ShowAll(summary.linear_arrangement().order()));
  }

  std::string PlanCsv(const v1::Summary& summary) const override {
    return OrderCsv(summary.linear_arrangement().order());
  }

  void Draw(const PictureSources& sources, page::View& view) const override {
    const v1::SavedAnswer& answer = sources.answer;
    view.arcs = ArrangementArcs(answer.request().linear_arrangement(),
                                answer.summary().linear_arrangement());
  }
};

}  // namespace

const ProblemModule& LinearArrangementModule() {
  static const LinearArrangementCli kModule;
  return kModule;
}

}  // namespace punctual::cli
