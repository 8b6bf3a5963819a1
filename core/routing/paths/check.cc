#include "core/routing/paths/check.h"

#include <optional>
#include <span>

#include "core/base/plan_check.h"
#include "core/base/status_macros.h"
#include "core/routing/paths/evaluated_path.h"

namespace punctual::routing {
namespace {

absl::Status CheckConnected(const Problem& problem,
                            std::span<const int> edges) {
  int node = problem.origins[0];
  for (const int edge : edges) {
    if (edge < 0 || edge >= std::ssize(problem.edges) ||
        problem.edges[edge].source != node || node == problem.destination) {
      return FaultyPlan("has an edge that does not continue its path");
    }
    node = problem.edges[edge].target;
  }
  return node == problem.destination
             ? absl::OkStatus()
             : FaultyPlan("does not reach the destination");
}

double ToleranceFor(const FixedPath& path) {
  return 1e-9 + 1e-12 * static_cast<double>(path.edges.size());
}

absl::Status CheckWithinBound(const FixedPath& path, double bound) {
  return CheckOutcome({Termination::kMethodLimit, path.chance, bound},
                      path.chance, Sense::kMaximise, ToleranceFor(path));
}

}  // namespace

absl::Status CheckFixedPaths(const Network& network, const Solution& solution,
                             SolveContext& context) {
  return CheckFixedPaths(
      network, solution,
      [&](const std::vector<int>& edges) -> std::optional<double> {
        const auto path = EvaluatePath(network, edges, context);
        if (!path.has_value()) return std::nullopt;
        return path->values()(network.deadline);
      });
}

absl::Status CheckFixedPaths(const Network& network, const Solution& solution,
                             ChanceOfPath chance_of) {
  if (!solution.best_fixed_path.has_value()) return absl::OkStatus();
  const Problem& problem = *network.problem;
  const FixedPath& quickest = *solution.least_expected_time_path;
  const auto& [best, bound, termination] = *solution.best_fixed_path;
  PUNCTUAL_RETURN_IF_ERROR(CheckConnected(problem, quickest.edges));
  PUNCTUAL_RETURN_IF_ERROR(CheckConnected(problem, best.edges));
  PUNCTUAL_RETURN_IF_ERROR(CheckWithinBound(quickest, bound));
  if (problem.scenarios.empty()) {
    PUNCTUAL_RETURN_IF_ERROR(CheckWithinBound(
        best, solution.values[problem.origins[0]](network.deadline)));
  }

  // The chance of the least-expected-time path is not the search's own.
  const double chance = best.edges == quickest.edges
                            ? quickest.chance
                            : chance_of(best.edges).value_or(best.chance);
  return CheckOutcome({termination, best.chance, bound}, chance,
                      Sense::kMaximise, ToleranceFor(best));
}

}  // namespace punctual::routing
