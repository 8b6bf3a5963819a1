#include "core/routing/scenarios/scenarios.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "core/base/cap.h"
#include "core/base/status_macros.h"
#include "core/routing/dynamic_program.h"
#include "core/routing/following/likeliest_route.h"
#include "core/routing/least_time.h"
#include "core/routing/paths/check.h"
#include "core/routing/paths/fixed_path.h"
#include "core/routing/scenarios/improvement.h"
#include "core/routing/scenarios/scenario_set.h"

namespace punctual::routing {
namespace {

// The size of the search for a path to serve as the policy: see PathQuery.
PUNCTUAL_DEFINE_CAP(kMaxCandidateMasses, "routing.candidate_path_masses",
                    500'000, 8);
// A search with at most this many partial paths chooses among so few that its
// result is trusted even on a sample.
PUNCTUAL_DEFINE_CAP(kMaxLabelsWithoutEvidence,
                    "routing.labels_without_evidence", 64, 1);

// For a probability, a policy is improved for at most this many deadlines.
PUNCTUAL_DEFINE_CAP(kMaxImprovements, "routing.improved_deadlines", 5, 1);

// A chance this near to the bound is optimal. It allows for the round-off of
// the two different ways in which they are computed.
constexpr double kScenarioTolerance = 1e-11;

// A policy with its chances.
struct Candidate {
  Solution solution;
  ScenarioChances chances;
};

// Functions that return a bool or an optional return false or nothing if the
// solve is interrupted.
class ScenarioSolver {
 public:
  ScenarioSolver(Network& network, SolveContext& context)
      : network_(network),
        problem_(*network.problem),
        origin_(problem_.origins[0]),
        context_(context),
        scenarios_(network, context) {}

  absl::StatusOr<Solution> Solve() {
    PUNCTUAL_ASSIGN_OR_RETURN(Solution solution,
                              problem_.probability.has_value()
                                  ? SolveForProbability()
                                  : SolveForDeadline());
    if (problem_.fixed_paths) PUNCTUAL_RETURN_IF_ERROR(AddFixedPaths(solution));
    if (problem_.likeliest_route) {
      PUNCTUAL_ASSIGN_OR_RETURN(solution.likeliest_route,
                                FindLikeliestRoute(network_, scenarios_.views(),
                                                   solution.policy, context_));
    }
    return solution;
  }

 private:
  absl::StatusOr<Solution> SolveForDeadline() {
    best_.reset();
    bound_.reset();
    const bool finished = scenarios_.Prepare() && TryCandidates();
    PUNCTUAL_RETURN_IF_ERROR(context_.error());
    PUNCTUAL_ASSIGN_OR_RETURN(
        Solution solution,
        best_.has_value()
            ? WithChances(std::move(best_->solution), std::move(best_->chances))
            : LetPathSolution(network_, context_));
    solution.statistics = statistics_;
    solution.bound = bound_.has_value() ? bound_->by_steps_left.back() : 1;
    if (best_.has_value()) {
      solution.value = solution.values[origin_](network_.deadline);
    }
    solution.termination =
        finished ? Termination::kMethodLimit : Termination::kTimeLimit;
    if (!problem_.probability.has_value()) JudgeChance(solution);
    return solution;
  }

  static void JudgeChance(Solution& solution) {
    if (solution.value >= *solution.bound - kScenarioTolerance) {
      solution.bound = solution.value;
      solution.termination = Termination::kOptimal;
    }
  }

  absl::StatusOr<Solution> WithChances(Solution solution,
                                       ScenarioChances chances) const {
    PUNCTUAL_RETURN_IF_ERROR(solution.charge.Add(chances.charge.bytes()));
    solution.kept_chances = std::move(chances.by_steps_left);
    solution.scenario_chances = std::move(chances.by_scenario);
    solution.values[origin_] = {0, solution.kept_chances};
    return solution;
  }

  absl::StatusOr<Solution> SolveForProbability() {
    // Every trial also narrows down the least time of the bound.
    Steps too_few = -1;
    Steps enough = kBeyondHorizon;
    const auto record_bound = [&] {
      if (!bound_.has_value()) return;
      const std::optional<Steps> steps =
          EnoughSteps(network_, bound_->values());
      if (!steps.has_value() || CoversEarlierDeadlines(network_)) {
        too_few = std::max(too_few, steps.value_or(network_.deadline + 1) - 1);
      }
      enough = std::min(enough, steps.value_or(enough));
    };
    PUNCTUAL_ASSIGN_OR_RETURN(Solution solution, SolveForLeastTime(
                                                     network_,
                                                     [&] {
                                                       auto trial =
                                                           SolveForDeadline();
                                                       record_bound();
                                                       return trial;
                                                     },
                                                     context_));
    enough = std::min(enough, solution.deadline);
    bool finished = solution.termination != Termination::kTimeLimit;
    while (finished && enough - too_few > 1) {
      PUNCTUAL_RETURN_IF_ERROR(
          SetDeadline(network_, std::midpoint(too_few, enough), context_));
      bound_ =
          scenarios_.Prepare() ? scenarios_.WaitAndSeeBound() : std::nullopt;
      finished = bound_.has_value();
      record_bound();
    }
    solution.bound = (too_few + 1) * problem_.grid.step;
    solution.termination =
        finished ? Termination::kMethodLimit : Termination::kTimeLimit;
    if (too_few + 1 >= solution.deadline) {
      solution.bound = solution.value;
      solution.termination = Termination::kOptimal;
    }

    PUNCTUAL_RETURN_IF_ERROR(
        SetDeadline(network_, solution.deadline, context_));
    solution.scenario_chances.clear();
    if (scenarios_.Prepare()) {
      if (auto chances = scenarios_.Evaluate(solution.policy)) {
        solution.scenario_chances = std::move(chances->by_scenario);
      }
    }
    PUNCTUAL_RETURN_IF_ERROR(context_.error());
    return solution;
  }

  // Tries the candidates from the cheapest on, until one meets the bound.
  bool TryCandidates() {
    bound_ = scenarios_.QuickBound();
    if (!bound_.has_value()) return false;
    const std::optional<std::vector<int>> let_path =
        LetPath(network_, context_);
    if (!let_path.has_value() || !TryPath(*let_path)) return false;
    if (IsSettled()) return true;
    std::optional<ScenarioChances> bound = scenarios_.WaitAndSeeBound();
    if (!bound.has_value()) return false;
    bound_ = std::move(bound);
    return (IsSettled() || TryPooledPolicy()) && TryBestPaths() &&
           TryImprovement();
  }

  // Whether no other candidate can do better at this deadline.
  bool IsSettled() const {
    return !IsBetter(*bound_, best_->chances, kScenarioTolerance);
  }

  // For a probability, only the deadline that reaches it counts.
  bool IsBetter(const ScenarioChances& one, const ScenarioChances& other,
                double tolerance) const {
    if (!problem_.probability.has_value()) {
      return one.by_steps_left.back() > other.by_steps_left.back() + tolerance;
    }
    return EnoughSteps(network_, one.values()).value_or(kBeyondHorizon) <
           EnoughSteps(network_, other.values()).value_or(kBeyondHorizon);
  }

  std::optional<Candidate> Evaluate(absl::StatusOr<Solution> solution) {
    if (!solution.ok()) {
      context_.Interrupt(solution.status());
      return std::nullopt;
    }
    std::optional<ScenarioChances> chances =
        scenarios_.Evaluate(solution->policy);
    if (!chances.has_value()) return std::nullopt;
    return Candidate{*std::move(solution), *std::move(chances)};
  }

  std::optional<Candidate> EvaluateAsPolicy(const std::vector<int>& path) {
    absl::StatusOr<Solution> solution = LetPathSolution(network_, context_);
    if (solution.ok()) FollowPath(problem_, path, solution->policy);
    return Evaluate(std::move(solution));
  }

  bool Offer(std::optional<Candidate> candidate) {
    if (!candidate.has_value()) return false;
    if (!best_.has_value() ||
        IsBetter(candidate->chances, best_->chances, kPathTolerance)) {
      best_ = std::move(candidate);
    }
    return true;
  }

  bool TryPath(const std::vector<int>& path) {
    return Offer(EvaluateAsPolicy(path));
  }

  bool TryPooledPolicy() {
    absl::StatusOr<Solution> solution = RunDynamicProgram(network_, context_);
    if (solution.ok()) {
      if (solution->termination != Termination::kOptimal) return false;
      statistics_ = solution->statistics;
      // Its values are those of independent durations.
      std::ranges::fill(solution->values, ValueFunction());
      solution->arena = Arena(context_);
      solution->round_off = 0;
    }
    return Offer(Evaluate(std::move(solution)));
  }

  // The deadline at which to look for a better candidate: the problem's, or one
  // step less than the best candidate needs for the probability.
  Steps TargetDeadline() const {
    if (!problem_.probability.has_value()) return network_.deadline;
    return EnoughSteps(network_, best_->chances.values())
               .value_or(network_.deadline + 1) -
           1;
  }

  // Searches again for as long as that lowers the target deadline.
  bool TryBestPaths() {
    int64_t max_masses = kMaxCandidateMasses.value();
    for (Steps deadline = -1; !IsSettled() && TargetDeadline() != deadline;) {
      deadline = TargetDeadline();
      const double threshold = problem_.probability.has_value()
                                   ? *problem_.probability - 2 * kPathTolerance
                                   : best_->chances.by_steps_left.back();
      if (!TryPathAbove({deadline, {{}, threshold}, max_masses})) return false;
      // The limits shrink, so that their sum is bounded.
      max_masses = max_masses * 3 / 4;
    }
    return true;
  }

  // On a sample, the exact time left would name the day, and an improved policy
  // would learn the log by heart.
  //
  // A policy that is improved for one deadline may fail at all others. So for a
  // probability the attempts bisect, from the time that the bound needs.
  bool TryImprovement() {
    if (problem_.scenarios_are_sample || IsSettled() ||
        !CanImprovePolicy(network_, scenarios_.views(), context_)) {
      return true;
    }
    if (!problem_.probability.has_value()) return ImproveFor(network_.deadline);
    Steps least = *EnoughSteps(network_, bound_->values());
    for (int count = 1;
         least <= TargetDeadline() && !kMaxImprovements.IsExceededBy(count);
         ++count) {
      const Steps deadline =
          count == 1 ? least : std::midpoint(least, TargetDeadline());
      if (!ImproveFor(deadline)) return false;
      if (TargetDeadline() >= deadline) least = deadline + 1;
    }
    return true;
  }

  bool ImproveFor(Steps deadline) {
    absl::StatusOr<Solution> solution = LetPathSolution(network_, context_);
    return (!solution.ok() ||
            ImprovePolicy(network_, scenarios_.views(), deadline,
                          best_->solution.policy, solution->policy,
                          solution->charge, context_)) &&
           Offer(Evaluate(std::move(solution)));
  }

  // The best of very many paths suits a sample better than it will suit other
  // days. So it has to be the best of few, or else clearly better.
  bool TryPathAbove(const PathQuery& query) {
    PathQuery first_query = query;
    if (problem_.scenarios_are_sample) {
      first_query.max_labels = kMaxLabelsWithoutEvidence.value();
    }
    BestPath best = Search(first_query);
    const bool needs_evidence = problem_.scenarios_are_sample &&
                                best.termination != Termination::kOptimal;
    if (needs_evidence) {
      kMaxLabelsWithoutEvidence.MarkReached();
      best = Search(query);
    }
    if (best.termination == Termination::kTimeLimit) return false;
    if (best.path.edges.empty()) return true;
    std::optional<Candidate> candidate = EvaluateAsPolicy(best.path.edges);
    if (candidate.has_value() && needs_evidence &&
        !IsClearlyBetter(candidate->chances, query.deadline)) {
      return true;
    }
    return Offer(std::move(candidate));
  }

  BestPath Search(const PathQuery& query) {
    BestPath best = FindBestPath(network_, scenarios_.views(), query, context_);
    if (best.termination == Termination::kSizeLimit) {
      kMaxCandidateMasses.MarkReached();
    }
    return best;
  }

  // Whether the chances beat the best candidate's by two standard errors of its
  // share of on-time scenarios: at `deadline`, or where they reach the
  // probability.
  bool IsClearlyBetter(const ScenarioChances& chances, Steps deadline) const {
    const Steps steps =
        problem_.probability.has_value()
            ? EnoughSteps(network_, chances.values()).value_or(deadline)
            : deadline;
    const double before = best_->chances.by_steps_left[steps];
    const auto count = static_cast<double>(problem_.scenarios.size());
    return chances.by_steps_left[steps] - before >
           2 * std::sqrt(before * (1 - before) / count);
  }

  absl::Status AddFixedPaths(Solution& solution) {
    if (scenarios_.views().empty() || !scenarios_.WaitAndSeeBound()) {
      return context_.error();
    }
    const auto chance_of =
        [&](const std::vector<int>& path) -> std::optional<double> {
      const std::optional<Candidate> candidate = EvaluateAsPolicy(path);
      if (!candidate.has_value()) return std::nullopt;
      return candidate->chances.by_steps_left.back();
    };
    const std::optional<std::vector<int>> edges = LetPath(network_, context_);
    const std::optional<double> chance =
        edges.has_value() ? chance_of(*edges) : std::nullopt;
    if (!chance.has_value()) return context_.error();
    const FixedPath path = {*edges, *chance};
    solution.least_expected_time_path = path;
    solution.best_fixed_path = FindBestPath(
        network_, scenarios_.views(), {network_.deadline, path}, context_);
    PUNCTUAL_RETURN_IF_ERROR(CheckFixedPaths(network_, solution, chance_of));
    return problem_.scenarios_are_sample ? absl::OkStatus()
                                         : AdoptBestFixedPath(solution);
  }

  // The full search may have found a better path than the limited one did.
  absl::Status AdoptBestFixedPath(Solution& solution) {
    const FixedPath& path = solution.best_fixed_path->path;
    if (problem_.probability.has_value() ||
        path.chance <= solution.value.value_or(0) + kScenarioTolerance) {
      return absl::OkStatus();
    }
    std::optional<Candidate> candidate = EvaluateAsPolicy(path.edges);
    if (!candidate.has_value()) return context_.error();
    solution.policy = std::move(candidate->solution.policy);
    PUNCTUAL_ASSIGN_OR_RETURN(
        solution,
        WithChances(std::move(solution), std::move(candidate->chances)));
    solution.value = solution.values[origin_](network_.deadline);
    JudgeChance(solution);
    return absl::OkStatus();
  }

  Network& network_;
  const Problem& problem_;
  const int origin_;
  SolveContext& context_;
  ScenarioSet scenarios_;
  Statistics statistics_;  // Of the latest pooled dynamic program.
  // The best candidate and the best bound for the network's present deadline.
  std::optional<Candidate> best_;
  std::optional<ScenarioChances> bound_;
};

}  // namespace

absl::StatusOr<Solution> SolveWithScenarios(Network& network,
                                            SolveContext& context) {
  return ScenarioSolver(network, context).Solve();
}

}  // namespace punctual::routing
