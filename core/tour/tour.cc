#include "core/tour/tour.h"

#include <numeric>

#include "absl/strings/str_cat.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/feasible_sets/search.h"
#include "core/feasible_sets/size.h"
#include "core/feasible_sets/table.h"
#include "core/feasible_sets/validate.h"
#include "core/tour/check.h"
#include "core/tour/infeasibility.h"
#include "core/tour/tour_guide.h"

namespace punctual::tour {
namespace {

absl::Status CheckMatrix(const Problem& problem) {
  const size_t count = problem.node_count;
  if (!problem.edges.empty() || problem.symmetric) {
    return InvalidField(problem.symmetric ? "symmetric" : "edges",
                        "cannot be given together with matrix");
  }
  if (problem.matrix.size() != count * count) {
    return InvalidField("matrix",
                        absl::StrCat("has ", problem.matrix.size(),
                                     " lengths, must have ", count * count));
  }
  for (size_t from = 0; from < count; ++from) {
    for (size_t to = 0; to < count; ++to) {
      const double length = problem.matrix[from * count + to];
      if (IsNonNegative(length) || length == kInfinity || from == to) continue;
      return Within("matrix", from,
                    CheckNonNegative(Indexed("lengths", to), length));
    }
  }
  return absl::OkStatus();
}

absl::Status CheckFields(const Problem& problem) {
  const int count = problem.node_count;
  PUNCTUAL_RETURN_IF_ERROR(CheckNonNegative("nodes", count));
  PUNCTUAL_RETURN_IF_ERROR(CheckAtMost("nodes", count, kMaxNodes));
  if (!problem.matrix.empty()) PUNCTUAL_RETURN_IF_ERROR(CheckMatrix(problem));
  PUNCTUAL_RETURN_IF_ERROR(
      sets::CheckEdges(problem.edges, count, "length", &Edge::length));
  if (count > 0)
    PUNCTUAL_RETURN_IF_ERROR(CheckIndex("start", problem.start, count));
  if (problem.end.has_value())
    PUNCTUAL_RETURN_IF_ERROR(CheckIndex("end", *problem.end, count));
  return sets::Validate(problem, count);
}

absl::Status Check(const Problem& problem) {
  return Within("tour", CheckFields(problem));
}

size_t SetUpBytes(const Problem& problem) {
  const int size = Path::SizeFor(problem);
  return sets::Precedence::BytesFor(size,
                                    2 * (problem.precedences.size() + size)) +
         sets::Relation::BytesFor(size) + (sizeof(double) * size + 384) * size;
}

// With no more than one node there is nowhere to go.
sets::Solution TrivialTour(const Problem& problem) {
  sets::Solution solution;
  solution.value = solution.bound = 0;
  solution.order.resize(problem.node_count);
  if (problem.search.table) solution.table = sets::EmptyTable();
  if (problem.search.method != sets::Method::kBest)
    solution.method = problem.search.method;
  return solution;
}

}  // namespace

absl::StatusOr<sets::Solution> Solve(const Problem& problem,
                                     SolveContext& context) {
  PUNCTUAL_RETURN_IF_ERROR(Check(problem));
  if (problem.node_count <= 1) return TrivialTour(problem);
  std::string reason = InfeasibilityAtEnds(problem);
  if (!reason.empty()) return sets::Infeasible(reason, problem.search);
  PUNCTUAL_ASSIGN_OR_RETURN(const MemoryCharge charge,
                            sets::ChargeSetUp(SetUpBytes(problem), context));
  // Each of these steps reads all lengths, and any answer needs them all.
  const int64_t lengths = int64_t{problem.node_count} * problem.node_count;
  WorkMeter meter = WorkMeter::PastTimeLimit(context);
  if (!meter.Spend(lengths)) return context.error();
  const Path path(problem);
  if (!meter.Spend(lengths)) return context.error();
  const sets::Precedence precedence(path.size(), path.AllPrecedences(problem));
  reason = InfeasibilityInEdges(problem, path, precedence);
  if (!reason.empty()) return sets::Infeasible(reason, problem.search);

  WorkLimit work_limit(context);
  TourGuide guide(path, precedence,
                  /*alternates=*/!problem.precedences.empty(), work_limit);
  PUNCTUAL_ASSIGN_OR_RETURN(sets::Solution solution,
                            sets::Solve({precedence, path, path.is_complete()},
                                        guide, problem.search, work_limit));
  if (solution.termination == Termination::kInfeasible) {
    solution.infeasibility = absl::StrCat(
        "every node can be reached, but no way ",
        problem.precedences.empty() ? "" : "that the precedences allow ",
        "visits each exactly once");
  }
  std::vector<int> nodes(path.size(), problem.start);
  std::iota(nodes.begin(), nodes.begin() + problem.node_count, 0);
  sets::Renumber(nodes, solution);
  if (solution.value.has_value()) solution.order.resize(problem.node_count);
  PUNCTUAL_RETURN_IF_ERROR(CheckSolution(problem, solution));
  return solution;
}

absl::StatusOr<Estimate> EstimateCost(const Problem& problem,
                                      SolveContext& context) {
  PUNCTUAL_RETURN_IF_ERROR(Check(problem));
  return sets::EstimateLayers(
      problem, problem.node_count,
      {.set_up_bytes = SetUpBytes(problem),
       .guide_bytes = 2 * TreeBound::BytesFor(Path::SizeFor(problem)) +
                      SetUpBytes(problem),
       .tracks_last = true},
      context);
}

absl::StatusOr<double> ValueOf(const Problem& problem,
                               std::span<const int> order,
                               SolveContext& context) {
  PUNCTUAL_RETURN_IF_ERROR(Check(problem));
  const bool is_closed = Path::SizeFor(problem) > problem.node_count;
  if (is_closed && order.size() > 1 && order.back() == order.front()) {
    order = order.first(order.size() - 1);
  }
  PUNCTUAL_RETURN_IF_ERROR(
      sets::CheckOrder(problem, problem.node_count, order));
  if (problem.node_count <= 1) return 0;
  if (order.front() != problem.start) {
    return InvalidField(
        "plan", "must start at " + NameOf(problem.names, problem.start));
  }
  if (!is_closed && order.back() != problem.end) {
    return InvalidField("plan",
                        "must end at " + NameOf(problem.names, *problem.end));
  }
  PUNCTUAL_ASSIGN_OR_RETURN(const MemoryCharge charge,
                            sets::ChargeSetUp(SetUpBytes(problem), context));
  const Path path(problem);
  std::vector<int> stops(order.begin(), order.end());
  stops.resize(path.size(), path.end());
  for (size_t at = 1; at < stops.size(); ++at) {
    if (path.Length(stops[at - 1], stops[at]) < kInfinity) continue;
    return InvalidField(
        "plan", "goes from " + NameOf(problem.names, order[at - 1]) + " to " +
                    NameOf(problem.names, order[at % order.size()]) +
                    ", where there is no edge");
  }
  return path.unit().ratio(path.CostOf(stops));
}

}  // namespace punctual::tour
