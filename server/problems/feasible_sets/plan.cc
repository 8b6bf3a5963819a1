#include "server/problems/feasible_sets/plan.h"

#include <string>
#include <utility>

#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "server/engine/sequence.h"

namespace punctual::server {
namespace {

using Costs = absl::StatusOr<std::vector<double>>;

absl::StatusOr<std::vector<int>> DecodeStops(const v1::Plan::Path& path,
                                             const Names& nodes) {
  if (!path.edges().empty() || !path.edge_ids().empty()) {
    return InvalidField(path.edges().empty() ? "edge_ids" : "edges",
                        "is only for routing");
  }
  return FindAll("nodes", path.nodes(), nodes);
}

absl::StatusOr<std::vector<packing::Station>> DecodeLine(const v1::Line& line,
                                                         const Names& tasks) {
  PUNCTUAL_RETURN_IF_ERROR(
      CheckAtMost("stations", line.stations_size(), sets::kMaxElements));
  std::vector<packing::Station> stations(line.stations_size());
  for (int i = 0; i < line.stations_size(); ++i) {
    PUNCTUAL_ASSIGN_OR_RETURN(
        stations[i].tasks,
        Within("stations", i,
               FindAll("tasks", line.stations(i).tasks(), tasks)));
  }
  return stations;
}

absl::Status DecodeBin(const v1::Packing::Bin& message, const Names& items,
                       packing::Bin& bin) {
  if (message.has_count()) bin.count = message.count();
  PUNCTUAL_RETURN_IF_ERROR(CheckPositive("count", bin.count));
  for (int i = 0; i < message.parts_size(); ++i) {
    const v1::Packing::Part& part = message.parts(i);
    PUNCTUAL_ASSIGN_OR_RETURN(
        const int item, Within("parts", i, items.Find("item", part.item())));
    bin.parts.push_back({item, part.has_count() ? part.count() : 1});
    PUNCTUAL_RETURN_IF_ERROR(
        Within("parts", i, CheckPositive("count", bin.parts.back().count)));
  }
  return absl::OkStatus();
}

absl::StatusOr<std::vector<packing::Bin>> DecodePacking(
    const v1::Packing& packing, const Names& items) {
  PUNCTUAL_RETURN_IF_ERROR(
      CheckAtMost("bins", packing.bins_size(), packing::kMaxCopies));
  std::vector<packing::Bin> bins(packing.bins_size());
  for (int i = 0; i < packing.bins_size(); ++i) {
    PUNCTUAL_RETURN_IF_ERROR(
        Within("bins", i, DecodeBin(packing.bins(i), items, bins[i])));
  }
  return bins;
}

Costs OneCost(absl::StatusOr<double> cost) {
  if (!cost.ok()) return std::move(cost).status();
  return std::vector{*cost};
}

struct PlanCoster {
  const v1::Plan& plan;
  const Names& names;
  SolveContext& context;

  Costs operator()(const sequencing::Problem& problem) const {
    PUNCTUAL_ASSIGN_OR_RETURN(const auto order, DecodeOrder(plan, names));
    PUNCTUAL_ASSIGN_OR_RETURN(sequencing::Valuation valuation,
                              ValueOf(problem, order, context));
    valuation.variants.insert(valuation.variants.begin(), valuation.value);
    return std::move(valuation.variants);
  }

  Costs operator()(const packing::LineProblem& problem) const {
    if (plan.has_line()) {
      PUNCTUAL_ASSIGN_OR_RETURN(
          const auto stations,
          Within("plan.line", DecodeLine(plan.line(), names)));
      return OneCost(ValueOf(problem, stations, context));
    }
    PUNCTUAL_ASSIGN_OR_RETURN(const auto order,
                              DecodeOrder(plan, names, " or a line"));
    return OneCost(ValueOf(problem, order, context));
  }

  Costs operator()(const packing::BinProblem& problem) const {
    if (plan.has_packing()) {
      PUNCTUAL_ASSIGN_OR_RETURN(
          const auto bins,
          Within("plan.packing", DecodePacking(plan.packing(), names)));
      return OneCost(ValueOf(problem, bins, context));
    }
    PUNCTUAL_ASSIGN_OR_RETURN(const auto order,
                              DecodeOrder(plan, names, " or a packing"));
    return OneCost(ValueOf(problem, order, context));
  }

  Costs operator()(const arrangement::Problem& problem) const {
    PUNCTUAL_ASSIGN_OR_RETURN(const auto order, DecodeOrder(plan, names));
    return OneCost(ValueOf(problem, order, context));
  }

  Costs operator()(const tour::Problem& problem) const {
    PUNCTUAL_ASSIGN_OR_RETURN(
        const auto order,
        plan.has_path() ? Within("plan.path", DecodeStops(plan.path(), names))
                        : DecodeOrder(plan, names, " or a path"));
    return OneCost(ValueOf(problem, order, context));
  }
};

}  // namespace

Costs CostsOfPlan(const v1::Plan& plan, const SetsRequest& request,
                  SolveContext& context) {
  MemoryCharge charge(context.memory());
  PUNCTUAL_RETURN_IF_ERROR(
      charge.Add(4 * plan.ByteSizeLong() +
                 sizeof(packing::Bin) * plan.packing().bins_size()));
  return std::visit(PlanCoster{plan, request.names, context}, request.problem);
}

}  // namespace punctual::server
