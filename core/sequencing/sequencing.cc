#include "core/sequencing/sequencing.h"

#include <algorithm>
#include <iterator>

#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/feasible_sets/size.h"
#include "core/feasible_sets/validate.h"
#include "core/sequencing/check.h"
#include "core/sequencing/job_guide.h"
#include "core/sequencing/rules.h"
#include "core/sequencing/variants.h"

namespace punctual::sequencing {
namespace {

using sets::Method;

size_t SetUpBytes(const Problem& problem) {
  const int size = static_cast<int>(problem.jobs.size());
  return sets::Precedence::BytesFor(size, problem.precedences.size()) +
         size * (768 + sizeof(int) * problem.variants.size());
}

// Checks a plan, which may leave out the jobs that have started. Returns its
// unfinished jobs, numbered by their positions in UnfinishedJobs.
absl::StatusOr<std::vector<int>> RemainingOrder(const Problem& problem,
                                                std::span<const int> order) {
  std::vector<int> started = problem.state.done;
  for (const auto [job, age] : problem.state.running) started.push_back(job);
  const int size = static_cast<int>(problem.jobs.size());
  PUNCTUAL_RETURN_IF_ERROR(CheckDistinct("plan", problem.names, size, order));
  std::vector<int> whole = started;
  std::ranges::copy_if(order, std::back_inserter(whole), [&](int job) {
    return std::ranges::count(started, job) == 0;
  });
  PUNCTUAL_RETURN_IF_ERROR(CheckEachOnce("plan", problem.names, size, whole));
  const std::vector<int> unfinished = UnfinishedJobs(problem);
  std::vector<int> positions(size);
  std::vector<int> places;
  for (const int job : std::span(whole).subspan(problem.state.done.size())) {
    places.push_back(static_cast<int>(
        std::ranges::lower_bound(unfinished, job) - unfinished.begin()));
    positions[job] = static_cast<int>(places.size());
  }
  PUNCTUAL_RETURN_IF_ERROR(sets::CheckPlaces(problem, positions));
  return places;
}

}  // namespace

absl::StatusOr<Solution> Solve(const Problem& problem, SolveContext& context) {
  PUNCTUAL_RETURN_IF_ERROR(Validate(problem));
  PUNCTUAL_ASSIGN_OR_RETURN(const MemoryCharge charge,
                            sets::ChargeSetUp(SetUpBytes(problem), context));
  PUNCTUAL_ASSIGN_OR_RETURN(Solution solution, SolveVariants(problem, context));
  PUNCTUAL_RETURN_IF_ERROR(CheckSolution(problem, solution));
  return solution;
}

absl::StatusOr<Forecast> EstimateCost(const Problem& problem,
                                      SolveContext& context) {
  PUNCTUAL_RETURN_IF_ERROR(Validate(problem));
  const std::vector<int> unfinished = UnfinishedJobs(problem);
  const int size = static_cast<int>(unfinished.size());
  const sets::Elements rest = RemainingElements(problem, unfinished);
  const size_t bytes = SetUpBytes(problem);
  PUNCTUAL_ASSIGN_OR_RETURN(
      const Estimate layers,
      sets::EstimateLayers(
          rest, size,
          {.set_up_bytes = bytes, .guide_bytes = JobGuide::kMaxBytes},
          context));
  const Method asked = problem.search.method;
  Forecast forecast = {layers, asked == Method::kBest ? Method::kBeam : asked};
  if (!IsAutomatic(problem.search) && asked != Method::kRule) return forecast;

  PUNCTUAL_ASSIGN_OR_RETURN(const MemoryCharge charge,
                            sets::ChargeSetUp(bytes, context));
  const sets::Precedence precedence(size, rest.precedences);
  WorkLimit work_limit(context);
  // The largest estimate among the problem and its variants.
  Estimate rules;
  for (size_t index = 0; index <= problem.variants.size(); ++index) {
    const std::optional<Estimate> rule =
        EstimateRule(Jobs(problem, index == 0 ? Variant{problem.objective}
                                              : problem.variants[index - 1]),
                     precedence, work_limit);
    if (context.ShouldStop() || !rule.has_value()) {
      PUNCTUAL_RETURN_IF_ERROR(context.error());
      if (asked == Method::kRule && !work_limit.is_interrupted())
        return NoRuleError(index);
      return forecast;
    }
    if (index == 0) forecast.method = Method::kRule;
    rules.most_bytes = std::max(rules.most_bytes, rule->most_bytes);
    rules.work = std::max(rules.work, rule->work);
  }
  // A table holds all feasible sets, whichever method finds the order.
  return problem.search.table ? forecast
                              : Forecast{rules.Plus(bytes), Method::kRule};
}

absl::StatusOr<Valuation> ValueOf(const Problem& problem,
                                  std::span<const int> order,
                                  SolveContext& context) {
  PUNCTUAL_RETURN_IF_ERROR(Validate(problem));
  PUNCTUAL_ASSIGN_OR_RETURN(const std::vector<int> places,
                            RemainingOrder(problem, order));
  PUNCTUAL_ASSIGN_OR_RETURN(const MemoryCharge charge,
                            sets::ChargeSetUp(SetUpBytes(problem), context));
  const auto value_in = [&](const Variant& variant) {
    const Jobs jobs(problem, variant);
    return jobs.unit().ratio(jobs.CostOf(places));
  };
  Valuation valuation = {value_in({problem.objective}), {}};
  std::ranges::transform(problem.variants,
                         std::back_inserter(valuation.variants), value_in);
  return valuation;
}

}  // namespace punctual::sequencing
