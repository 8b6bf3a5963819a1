#include "core/arrangement/arrangement.h"

#include "core/arrangement/arrangement_guide.h"
#include "core/arrangement/check.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/feasible_sets/search.h"
#include "core/feasible_sets/size.h"
#include "core/feasible_sets/validate.h"

namespace punctual::arrangement {
namespace {

absl::Status CheckFields(const Problem& problem) {
  PUNCTUAL_RETURN_IF_ERROR(CheckNonNegative("nodes", problem.node_count));
  PUNCTUAL_RETURN_IF_ERROR(
      CheckAtMost("nodes", problem.node_count, sets::kMaxElements));
  PUNCTUAL_RETURN_IF_ERROR(sets::CheckEdges(problem.edges, problem.node_count,
                                            "weight", &Edge::weight));
  return sets::Validate(problem, problem.node_count);
}

absl::Status Check(const Problem& problem) {
  return Within("linear_arrangement", CheckFields(problem));
}

size_t SetUpBytes(const Problem& problem) {
  return sets::Precedence::BytesFor(problem.node_count,
                                    problem.precedences.size()) +
         size_t{256} * problem.node_count + 96 * problem.edges.size();
}

}  // namespace

absl::StatusOr<sets::Solution> Solve(const Problem& problem,
                                     SolveContext& context) {
  PUNCTUAL_RETURN_IF_ERROR(Check(problem));
  PUNCTUAL_ASSIGN_OR_RETURN(const MemoryCharge charge,
                            sets::ChargeSetUp(SetUpBytes(problem), context));
  const Graph graph(problem);
  const sets::Precedence precedence(problem.node_count, problem.precedences);
  WorkLimit work_limit(context);
  ArrangementGuide guide(graph, precedence, work_limit);
  PUNCTUAL_ASSIGN_OR_RETURN(
      sets::Solution solution,
      sets::Solve({precedence, graph}, guide, problem.search, work_limit));
  PUNCTUAL_RETURN_IF_ERROR(CheckSolution(problem, solution));
  return solution;
}

absl::StatusOr<Estimate> EstimateCost(const Problem& problem,
                                      SolveContext& context) {
  PUNCTUAL_RETURN_IF_ERROR(Check(problem));
  return sets::EstimateLayers(problem, problem.node_count,
                              {.set_up_bytes = SetUpBytes(problem)}, context);
}

absl::StatusOr<double> ValueOf(const Problem& problem,
                               std::span<const int> order,
                               SolveContext& context) {
  PUNCTUAL_RETURN_IF_ERROR(Check(problem));
  PUNCTUAL_RETURN_IF_ERROR(
      sets::CheckOrder(problem, problem.node_count, order));
  PUNCTUAL_ASSIGN_OR_RETURN(const MemoryCharge charge,
                            sets::ChargeSetUp(SetUpBytes(problem), context));
  const Graph graph(problem);
  return graph.unit().ratio(graph.CostOf(order));
}

}  // namespace punctual::arrangement
