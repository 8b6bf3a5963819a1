#include "core/scheduling/solver.h"

#include <algorithm>
#include <chrono>
#include <utility>

#include "core/base/errors.h"
#include "core/base/gap.h"
#include "core/base/status_macros.h"
#include "core/scheduling/approximate.h"
#include "core/scheduling/exact.h"
#include "core/scheduling/fixed_order.h"
#include "core/scheduling/programs.h"

namespace punctual::scheduling {
namespace {

// What the default gives the exact method: a share of the time limit, and
// seconds of effort if it should finish or if there is no telling.
constexpr double kExactShare = 0.7;
constexpr double kMostSeconds = 60;
constexpr double kOpenSeconds = 15;

// What seems to keep the exact method from finishing, if anything does.
std::optional<Termination> ObstacleTo(const ExactSize& size, const Model& model,
                                      const SolveContext& context) {
  const double doubt = model.machines() == 1 ? 1 : 5;
  const std::chrono::duration<double> time(size.seconds / doubt);
  if (!(time.count() <= kMostSeconds)) return Termination::kSizeLimit;
  if (!context.memory()->CheckFits(ClampBytes(size.bytes / doubt)).ok()) {
    return Termination::kMemoryLimit;
  }
  const auto limit = context.SettingsForPart(kExactShare).time_limit;
  if (limit.has_value() && *limit < time) return Termination::kTimeLimit;
  return std::nullopt;
}

class Solver {
 public:
  Solver(const Model& model, SolveContext& context, Solution& solution)
      : model_(model),
        problem_(model.problem()),
        context_(context),
        timekeeper_(context),
        solution_(solution) {}

  absl::Status Solve() {
    const Method method = model_.size() == 0 ? Method::kExact : problem_.method;
    if (method <= Method::kExact && IsMatterOfOrder(model_)) {
      return Order(method == Method::kBest ? kOpenSeconds : kNever);
    }
    if (method == Method::kBest) return ExactOrApproximate();
    if (method == Method::kExact) return Exact();
    if (method == Method::kExactLp) return ExactLp();
    return ApproximateBy(method, Termination::kMethodLimit);
  }

 private:
  void Take(ExactAnswer answer) {
    solution_.method = Method::kExact;
    solution_.value = answer.value;
    solution_.bound = answer.value;
    solution_.start_now = model_.Given(answer.start_now);
    if (!answer.order.empty()) {
      solution_.policy.rule = PriorityList{model_.Given(answer.order)};
    }
    solution_.policy_table = std::move(answer.policy);
    solution_.value_table = std::move(answer.values);
    solution_.states = answer.states;
  }

  // Returns whether that settles it. A better plan or bound from before stays.
  absl::StatusOr<bool> TryOrder(double share, double seconds) {
    PUNCTUAL_ASSIGN_OR_RETURN(
        OrderAnswer answer,
        timekeeper_.Run(share, kNever, [&](Allowance& allowance) {
          return SolveAsOrder(model_, seconds, allowance.context());
        }));
    const double bound = std::max(solution_.bound, answer.bound);
    if (answer.best.value <= solution_.value.value_or(kNever) * (1 + 1e-12)) {
      Take(std::move(answer.best));
    }
    solution_.bound = std::min(bound, *solution_.value);
    Judge(timekeeper_.was_hurried() ? Termination::kTimeLimit
                                    : answer.termination);
    return solution_.termination <= Termination::kWithinEpsilon;
  }

  // On many jobs, the list search and its bound do better than a short search.
  absl::Status Order(double seconds) {
    PUNCTUAL_ASSIGN_OR_RETURN(const bool is_easy, TryOrder(0.2, 0.3));
    if (is_easy) return absl::OkStatus();
    Solution other;
    PUNCTUAL_RETURN_IF_ERROR(
        Approximate(model_, Method::kListSearch, timekeeper_, other));
    other.bound = std::max(other.bound, solution_.bound);
    if (!other.is_estimate && other.value.value_or(kNever) < solution_.value) {
      solution_ = std::move(other);
    } else {
      solution_.bound = other.bound;
    }
    Judge(Termination::kSizeLimit);
    return solution_.termination <= Termination::kWithinEpsilon
               ? absl::OkStatus()
               : TryOrder(1, seconds).status();
  }

  bool TryExact(double share, double seconds) {
    std::optional<ExactAnswer> answer = timekeeper_.Run(
        share, seconds,
        [&](Allowance& allowance) { return SolveExactly(model_, allowance); });
    if (!answer.has_value()) return false;
    Take(*std::move(answer));
    return true;
  }

  absl::Status Exact() {
    const ExactSize size = GuessSize(model_);
    // Only on one machine is the guess good enough to refuse by.
    const bool may_fit =
        model_.machines() > 1 ||
        context_.memory()->CheckFits(ClampBytes(size.bytes / 10)).ok();
    if (may_fit && TryExact(0.9, kNever)) return absl::OkStatus();
    if (may_fit && timekeeper_.last_limit() == Termination::kTimeLimit) {
      return ApproximateBy(Method::kApproximate, Termination::kTimeLimit);
    }
    return absl::ResourceExhaustedError(
        "METHOD_EXACT needs more than the " +
        FormatBytes(context_.memory()->limit()) +
        " of memory that a request may have; use a larger grid.step, or leave "
        "the method out");
  }

  // What seems out of reach still gets a short try, as the guess may be high.
  absl::Status ExactOrApproximate() {
    const ExactSize size = GuessSize(model_);
    const std::optional<Termination> obstacle =
        ObstacleTo(size, model_, context_);
    const bool is_tried = !obstacle.has_value() || size.may_be_sparse;
    const double seconds = obstacle.has_value() ? kOpenSeconds : kMostSeconds;
    if (is_tried ? TryExact(kExactShare, seconds) : TryExact(0.1, 0.3)) {
      return absl::OkStatus();
    }
    return ApproximateBy(Method::kApproximate,
                         is_tried ? timekeeper_.last_limit() : *obstacle);
  }

  absl::Status ExactLp() {
    absl::StatusOr<ExactLpAnswer> answer = timekeeper_.Run(
        0.9, kNever,
        [&](Allowance& allowance) { return SolveExactLp(model_, allowance); });
    if (!answer.ok()) {
      solution_.program_failed =
          absl::IsInternal(answer.status()) || timekeeper_.was_hurried();
      if (!solution_.program_failed) return answer.status();
      return ApproximateBy(Method::kIndexRule, Termination::kMethodLimit);
    }
    Take(std::move(answer->policy));
    solution_.method = Method::kExactLp;
    solution_.program = answer->result;
    solution_.bound = std::max(answer->bound, 0.0);
    Judge(Termination::kMethodLimit);
    return absl::OkStatus();
  }

  absl::Status ApproximateBy(Method method, Termination limit) {
    PUNCTUAL_RETURN_IF_ERROR(context_.error());
    PUNCTUAL_RETURN_IF_ERROR(
        Approximate(model_, method, timekeeper_, solution_));
    Judge(timekeeper_.was_hurried() ? Termination::kTimeLimit : limit);
    return absl::OkStatus();
  }

  // An estimate is judged by the high end of its interval, and is never
  // optimal.
  void Judge(Termination limit) {
    constexpr double kRoundOff = 1e-9;
    solution_.termination = limit;
    if (!solution_.value.has_value()) return;
    double& value = *solution_.value;
    double& bound = solution_.bound;
    double most = value;
    if (solution_.is_estimate) {
      value = std::max(value, bound);
      most += evaluation::MarginOf(solution_.simulation->value);
    } else if (value * (1 - kRoundOff) <= bound) {
      bound = value;
      solution_.termination = Termination::kOptimal;
      return;
    }
    if (problem_.epsilon > 0 && most - bound <= problem_.epsilon * value) {
      solution_.termination = Termination::kWithinEpsilon;
    }
  }

  const Model& model_;
  const Problem& problem_;
  SolveContext& context_;
  Timekeeper timekeeper_;
  Solution& solution_;
};

}  // namespace

absl::StatusOr<Solution> SolveModel(const Model& model, SolveContext& context) {
  Solution solution;
  const absl::Status status = Solver(model, context, solution).Solve();
  PUNCTUAL_RETURN_IF_ERROR(context.error());
  PUNCTUAL_RETURN_IF_ERROR(status);
  return solution;
}

Forecast ForecastFor(const Model& model, const SolveContext& context) {
  const ExactSize size = GuessSize(model);
  Method method = model.problem().method;
  if (method == Method::kBest) {
    const bool is_exact = IsMatterOfOrder(model) || size.may_be_sparse ||
                          !ObstacleTo(size, model, context).has_value();
    method = is_exact ? Method::kExact : Method::kApproximate;
  }
  // For simulations, and as much of the states as seconds of effort can list.
  double most = 256 << 20;
  if (method == Method::kExact) most += 2 * size.bytes;
  if (method == Method::kExactLp || method == Method::kApproximateLp) {
    most += 1 << 30;
  }
  return {{0, ClampBytes(most), static_cast<int64_t>(ClampBytes(size.pairs))},
          method};
}

}  // namespace punctual::scheduling
