#include "core/routing/least_time.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/routing/dynamic_program.h"
#include "core/routing/network/windows.h"
#include "core/routing/paths/evaluated_path.h"
#include "core/routing/routing.h"

namespace punctual::routing {
namespace {

// No trip from the first origin is on time with fewer steps than the result,
// which is at most kBeyondHorizon. A later period may be quicker than the
// first, so the network's deadline grows until it covers the result.
absl::StatusOr<Steps> LeastPossibleSteps(Network& network,
                                         SolveContext& context) {
  const Problem& problem = *network.problem;
  WorkMeter meter = WorkMeter::PastTimeLimit(context);
  PUNCTUAL_RETURN_IF_ERROR(SetDeadline(network, 0, context));
  while (true) {
    const auto all = LeastSteps(network, kMaxSteps, meter);
    if (!all.has_value()) return context.error();
    const Steps least = (*all)[problem.origins[0]];
    const Steps target = std::min(least, kMaxSteps);
    for (const size_t periods = network.timeline.periods.size();
         network.timeline.periods.size() == periods;) {
      if (network.deadline >= target) return least;
      PUNCTUAL_RETURN_IF_ERROR(SetDeadline(
          network, std::min(2 * network.deadline + 64, target), context));
    }
  }
}

// Evaluates the least-expected-time path for ever later deadlines, until it
// reaches the problem's probability. Returns nothing if it never does, or at
// the time limit. Within one period it goes on even past that limit, on a grid
// so coarse that it takes some tenths of a second at most. `least` is
// LeastPossibleSteps.
absl::StatusOr<std::optional<Solution>> LetPathForProbability(
    Network& network, Steps least, SolveContext& context) {
  constexpr double kMaxExactEdgeSteps = 1e7;
  constexpr double kCoarseEdgeSteps = 2e6;
  const Problem& problem = *network.problem;
  const double edges = SumOverLetPath(network, [](int /*edge*/) { return 1; });
  const double spread = SumOverLetPath(network, [&](int edge) {
    return network.times->profile(edge).most -
           network.times->profile(edge).least;
  });
  const double mean = network.let_time[problem.origins[0]] / problem.grid.step;
  // A path never waits, so it may enter a road while that is closed.
  const auto most = static_cast<Steps>(std::min<double>(
      problem.time_of_day.has_value()
          ? least + problem.time_of_day->day / problem.grid.step
          : kMaxSteps,
      kMaxSteps));
  for (double steps = 1.25 * mean + 64;; steps *= 2) {
    // The search itself may succeed with a deadline that meets fewer periods.
    if (!SetDeadline(network, static_cast<Steps>(std::min<double>(steps, most)),
                     context)
             .ok()) {
      PUNCTUAL_RETURN_IF_ERROR(context.error());
      return std::nullopt;
    }
    SolveSettings settings = context.SettingsForPart(1);
    if (network.timeline.is_constant()) settings.time_limit.reset();
    SolveContext part(std::move(settings));
    const double work = edges * std::min<double>(network.deadline, spread);
    const int multiple = work <= kMaxExactEdgeSteps
                             ? 1
                             : static_cast<int>(work / kCoarseEdgeSteps);
    std::optional<EvaluatedPath> path =
        EvaluateLetPath(network, part, multiple);
    if (!part.error().ok()) context.Interrupt(part.error());
    PUNCTUAL_RETURN_IF_ERROR(part.error());
    if (!path.has_value()) return std::nullopt;
    if (const auto enough = EnoughSteps(network, path->values())) {
      PUNCTUAL_ASSIGN_OR_RETURN(
          Solution solution, SolutionAlong(*std::move(path), network, context));
      solution.deadline = *enough;
      return solution;
    }
    if (network.deadline == most) return std::nullopt;
  }
}

class LeastTimeSearch {
 public:
  LeastTimeSearch(Network& network, SolveAtDeadline solve,
                  SolveContext& context)
      : network_(network),
        problem_(*network.problem),
        solve_(solve),
        context_(context) {}

  absl::StatusOr<Solution> Run() {
    PUNCTUAL_ASSIGN_OR_RETURN(const Steps start,
                              LeastPossibleSteps(network_, context_));
    too_few_ = start - 1;

    // This is the answer if the time limit comes first.
    std::optional<Solution> fallback;
    if (context_.has_time_limit() && problem_.scenarios.empty()) {
      PUNCTUAL_ASSIGN_OR_RETURN(
          fallback, LetPathForProbability(network_, start, context_));
    }
    // Ever later deadlines together cost a few times the last.
    for (Steps slack = 64; !best_.has_value() && !is_cut_short_;
         slack += slack / 2) {
      if (too_few_ >= kMaxSteps) return TooManySteps();
      PUNCTUAL_RETURN_IF_ERROR(Try(std::min(start + slack, kMaxSteps)));
    }
    // A good guess ends this in two or three solves. Bisection bounds the rest.
    constexpr int kFreeGuesses = 4;
    for (int count = 0; !is_cut_short_ && best_->deadline - too_few_ > 1;
         ++count) {
      const Steps enough = best_->deadline;
      const bool guesses =
          guess_.has_value() && (count < kFreeGuesses || count % 2 == 1);
      PUNCTUAL_RETURN_IF_ERROR(
          Try(guesses ? std::clamp(*guess_, too_few_ + 1, enough - 1)
                      : std::midpoint(too_few_, enough)));
    }
    return Finish(best_.has_value() ? std::move(best_) : std::move(fallback));
  }

 private:
  absl::Status Try(Steps deadline) {
    PUNCTUAL_RETURN_IF_ERROR(SetDeadline(network_, deadline, context_));
    PUNCTUAL_ASSIGN_OR_RETURN(Solution solution, solve_());
    statistics_ = solution.statistics;
    is_cut_short_ = solution.termination == Termination::kTimeLimit;
    const ValueFunction& chances = solution.values[problem_.origins[0]];
    const std::optional<Steps> enough = EnoughSteps(network_, chances);
    guess_ = Guess(chances);
    if (!is_cut_short_ &&
        (!enough.has_value() || CoversEarlierDeadlines(network_))) {
      too_few_ = enough.value_or(deadline + 1) - 1;
    }
    if (enough.has_value()) {
      solution.deadline = *enough;
      best_ = std::move(solution);
    }
    return absl::OkStatus();
  }

  // Takes the chances of other departures for those of other deadlines.
  std::optional<Steps> Guess(const ValueFunction& chances) const {
    const Steps deadline = network_.deadline;
    if (const auto steps =
            StepsNeeded(chances, *problem_.probability, deadline)) {
      return steps;
    }
    const double slope = chances(deadline) - chances(deadline - 1);
    const double steps =
        std::ceil((*problem_.probability - chances(deadline)) / slope);
    if (!(slope > 0 && steps < kMaxSteps)) return std::nullopt;
    return deadline + static_cast<Steps>(steps);
  }

  absl::StatusOr<Solution> Finish(std::optional<Solution> solution) {
    if (!solution.has_value()) {
      return absl::DeadlineExceededError(
          "the time limit was reached before any route was found to have that "
          "probability; use a longer one, or a larger grid.step");
    }
    PUNCTUAL_RETURN_IF_ERROR(
        SetDeadline(network_, solution->deadline, context_));
    if (is_cut_short_) {
      solution->termination = Termination::kTimeLimit;
      solution->statistics = statistics_;
    }
    solution->value = solution->deadline * problem_.grid.step;
    solution->bound = (too_few_ + 1) * problem_.grid.step;
    return *std::move(solution);
  }

  absl::Status TooManySteps() const {
    return InvalidField("routing.probability",
                        "is " + FormatNumber(*problem_.probability) +
                            ", which takes more than " +
                            FormatNumber(kMaxSteps) +
                            " steps; use a larger grid.step");
  }

  Network& network_;
  const Problem& problem_;
  const SolveAtDeadline solve_;
  SolveContext& context_;
  Steps too_few_ = -1;  // The latest deadline that was not enough.
  std::optional<Solution> best_;
  std::optional<Steps> guess_;  // From the latest solve.
  Statistics statistics_;       // Of the latest solve.
  bool is_cut_short_ = false;
};

}  // namespace

bool CoversEarlierDeadlines(const Network& network) {
  return network.timeline.is_constant() ||
         network.problem->time_of_day->anchor == TimeOfDay::Anchor::kArrival;
}

std::optional<Steps> EnoughSteps(const Network& network,
                                 const ValueFunction& chances) {
  const double probability = *network.problem->probability;
  if (CoversEarlierDeadlines(network)) {
    return StepsNeeded(chances, probability, network.deadline);
  }
  const double chance = chances(network.deadline);
  return StepsNeeded({network.deadline, {&chance, 1}}, probability,
                     network.deadline);
}

absl::StatusOr<Solution> SolveForLeastTime(Network& network,
                                           SolveAtDeadline solve,
                                           SolveContext& context) {
  return LeastTimeSearch(network, solve, context).Run();
}

}  // namespace punctual::routing
