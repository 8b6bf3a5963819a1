#include "core/scheduling/solver.h"

#include <algorithm>
#include <chrono>
#include <utility>

#include "core/base/errors.h"
#include "core/base/gap.h"
#include "core/base/status_macros.h"
#include "core/scheduling/approximate/approximate.h"
#include "core/scheduling/check.h"
#include "core/scheduling/exact/exact.h"
#include "core/scheduling/exact/static_order.h"
#include "core/scheduling/linear_programs/programs.h"
#include "core/scheduling/work_costs.h"

namespace punctual::scheduling {
namespace {

// The share of the time limit that the default keeps for the exact method.
constexpr double kExactShare = 0.7;

// The effort that the default method gives the exact method before the
// approximate one: kEffortIfQuick if the estimate is within that, and otherwise
// kEffortToProbe.
PUNCTUAL_DEFINE_CAP(kEffortIfQuick, "scheduling.quick_exact_effort", kBillion,
                    5000);
PUNCTUAL_DEFINE_CAP(kEffortToProbe, "scheduling.first_exact_effort",
                    100 * kMillion, 2000);
// The effort for the exact method after the approximate one: kEffortIfUnsure if
// the estimate is too large but unreliable, and kMaxExactEffort if it fits.
PUNCTUAL_DEFINE_CAP(kEffortIfUnsure, "scheduling.unsure_exact_effort",
                    2 * kBillion, 5000);
PUNCTUAL_DEFINE_CAP(kMaxExactEffort, "scheduling.exact_effort", 60 * kBillion,
                    50'000);
// The effort of the search for a static order, before and after the list
// search.
PUNCTUAL_DEFINE_CAP(kFirstOrderEffort, "scheduling.first_order_effort",
                    300 * kMillion, 0);
PUNCTUAL_DEFINE_CAP(kMaxOrderEffort, "scheduling.order_effort", 15 * kBillion,
                    0);

// Returns the limit that the exact method is predicted to hit, if any.
std::optional<Termination> PredictedLimit(const ExactSize& size,
                                          const SolveContext& context) {
  if (kMaxExactEffort.IsExceededBy(size.effort)) return Termination::kSizeLimit;
  if (!context.memory()->CheckFits(ClampBytes(size.bytes)).ok()) {
    return Termination::kMemoryLimit;
  }
  // Against a time limit, a unit of effort is guessed to take a nanosecond.
  const std::chrono::duration<double, std::nano> time(size.effort);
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
        phases_(context),
        solution_(solution) {}

  absl::Status Solve() {
    const Method method = model_.size() == 0 ? Method::kExact : problem_.method;
    if (method <= Method::kExact && HasOptimalStaticOrder(model_))
      return SolveByStaticOrder();
    if (method == Method::kBest) return ExactOrApproximate();
    if (method == Method::kExact) return Exact();
    if (method == Method::kExactLp) return ExactLp();
    return ApproximateBy(method, Termination::kMethodLimit);
  }

 private:
  void SetExactAnswer(ExactAnswer answer) {
    solution_ = {};
    solution_.method = Method::kExact;
    solution_.value = answer.value;
    solution_.bound = answer.value;
    solution_.start_now = model_.ProblemIndex(answer.start_now);
    if (!answer.order.empty()) {
      solution_.policy.rule = PriorityList{model_.ProblemIndex(answer.order)};
    }
    solution_.policy_table = std::move(answer.policy);
    solution_.value_table = std::move(answer.values);
    solution_.states = answer.states;
  }

  // Searches for a static order, and returns whether the solve is finished. An
  // earlier plan or bound stays if it is better. A null `effort` is unlimited.
  absl::StatusOr<bool> TryStaticOrder(double share, const Cap* effort) {
    PUNCTUAL_ASSIGN_OR_RETURN(
        StaticOrderAnswer answer,
        phases_.Run(share, kUnlimitedEffort, [&](WorkLimit& work_limit) {
          return SolveStaticOrder(
              model_, effort == nullptr ? kUnlimitedEffort : effort->value(),
              work_limit.context());
        }));
    if (effort != nullptr && answer.termination == Termination::kSizeLimit) {
      effort->MarkReached();
    }
    const double bound = std::max(solution_.bound, answer.bound);
    if (answer.best.value <=
        solution_.value.value_or(kInfinity) * (1 + 1e-12)) {
      SetExactAnswer(std::move(answer.best));
    }
    solution_.bound = bound;
    SetTermination(phases_.hit_time_limit() ? Termination::kTimeLimit
                                            : answer.termination);
    return IsSettled();
  }

  // With many jobs, the list search and its bound do better than a short exact
  // search, so they run between a short one and a long one.
  absl::Status SolveByStaticOrder() {
    PUNCTUAL_ASSIGN_OR_RETURN(const bool is_easy,
                              TryStaticOrder(0.2, &kFirstOrderEffort));
    if (is_easy) return absl::OkStatus();
    Solution other;
    PUNCTUAL_RETURN_IF_ERROR(
        Approximate(model_, Method::kListSearch, phases_, other));
    other.bound = std::max(other.bound, solution_.bound);
    if (!other.is_estimate &&
        other.value.value_or(kInfinity) < solution_.value) {
      solution_ = std::move(other);
    } else {
      solution_.bound = other.bound;
    }
    SetTermination(Termination::kSizeLimit);
    if (IsSettled()) return absl::OkStatus();
    return TryStaticOrder(
               1, problem_.method == Method::kBest ? &kMaxOrderEffort : nullptr)
        .status();
  }

  // `effort` is a Cap or a number.
  bool TryExact(double share, const auto& effort) {
    std::optional<ExactAnswer> answer =
        phases_.Run(share, effort, [&](WorkLimit& work_limit) {
          return SolveExactly(model_, work_limit);
        });
    if (!answer.has_value()) return false;
    SetExactAnswer(*std::move(answer));
    return true;
  }

  absl::Status Exact() {
    const ExactSize size = EstimateExactSize(model_);
    // Only on one machine is the estimate reliable enough to refuse a request.
    const bool may_fit =
        model_.machines() > 1 ||
        context_.memory()->CheckFits(ClampBytes(size.bytes / 10)).ok();
    if (may_fit && TryExact(0.9, kUnlimitedEffort)) return absl::OkStatus();
    if (may_fit && phases_.last_limit() == Termination::kTimeLimit) {
      return ApproximateBy(Method::kApproximate, Termination::kTimeLimit);
    }
    return absl::ResourceExhaustedError(
        "METHOD_EXACT needs more than the " +
        FormatBytes(context_.memory()->limit()) +
        " of memory that a request may have; use a larger grid.step, or leave "
        "the method out");
  }

  // A long exact solve comes last, so that progress has a good answer to show
  // meanwhile, and there is one to return if it does not finish.
  absl::Status ExactOrApproximate() {
    const ExactSize size = EstimateExactSize(model_);
    const std::optional<Termination> predicted_limit =
        PredictedLimit(size, context_);
    // Even a problem that seems too large gets a short attempt, because the
    // estimate may be far too high.
    if (predicted_limit.has_value() || kEffortIfQuick.IsExceededBy(size.effort)
            ? TryExact(0.1, kEffortToProbe)
            : TryExact(0.5, kEffortIfQuick)) {
      return absl::OkStatus();
    }
    if (predicted_limit.has_value() && !size.may_be_far_too_high) {
      return ApproximateBy(Method::kApproximate, *predicted_limit);
    }

    bool hit_time_limit = false;
    const double share = predicted_limit.has_value() ? 1 : 1 - kExactShare;
    PUNCTUAL_RETURN_IF_ERROR(
        phases_.Run(share, kUnlimitedEffort, [&](WorkLimit& work_limit) {
          PhaseRunner part(work_limit.context());
          absl::Status status =
              Approximate(model_, Method::kApproximate, part, solution_);
          hit_time_limit = part.hit_time_limit();
          return status;
        }));
    PUNCTUAL_RETURN_IF_ERROR(context_.error());
    SetTermination(Termination::kSizeLimit);
    if (IsSettled() && problem_.values != Scope::kAll &&
        problem_.policy != Scope::kAll) {
      return absl::OkStatus();
    }
    phases_.Report(solution_.value, solution_.bound);
    if (!TryExact(0.95, predicted_limit.has_value() ? kEffortIfUnsure
                                                    : kMaxExactEffort)) {
      SetTermination(hit_time_limit ? Termination::kTimeLimit
                                    : phases_.last_limit());
    }
    return absl::OkStatus();
  }

  absl::Status ExactLp() {
    absl::StatusOr<ExactLpAnswer> answer =
        phases_.Run(0.9, kUnlimitedEffort, [&](WorkLimit& work_limit) {
          return SolveExactLp(model_, work_limit);
        });
    if (!answer.ok()) {
      solution_.program_failed =
          absl::IsInternal(answer.status()) || phases_.hit_time_limit();
      if (!solution_.program_failed) return answer.status();
      return ApproximateBy(Method::kIndexRule, Termination::kMethodLimit);
    }
    SetExactAnswer(std::move(answer->policy));
    solution_.method = Method::kExactLp;
    solution_.program = answer->result;
    solution_.bound = std::max(answer->bound, 0.0);
    SetTermination(Termination::kMethodLimit);
    return absl::OkStatus();
  }

  absl::Status ApproximateBy(Method method, Termination limit) {
    PUNCTUAL_RETURN_IF_ERROR(context_.error());
    PUNCTUAL_RETURN_IF_ERROR(Approximate(model_, method, phases_, solution_));
    SetTermination(phases_.hit_time_limit() ? Termination::kTimeLimit : limit);
    return absl::OkStatus();
  }

  bool IsSettled() const {
    return solution_.termination <= Termination::kWithinEpsilon;
  }

  // Sets the termination, which is `limit` unless the gap is small enough. An
  // estimate is judged by the upper end of its confidence interval, and is
  // never optimal. A bound that exceeds an exact value by more than round-off
  // is left unchanged, so that the final check reports it.
  void SetTermination(Termination limit) {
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
      if (bound <= value + RoundOffOf(model_)) bound = value;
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
  PhaseRunner phases_;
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
  const ExactSize size = EstimateExactSize(model);
  Method method = model.problem().method;
  if (method == Method::kBest) {
    const bool is_exact = HasOptimalStaticOrder(model) ||
                          !PredictedLimit(size, context).has_value();
    method = is_exact ? Method::kExact : Method::kApproximate;
  }
  // This allows for simulations, and for as many states as a few seconds of
  // effort can enumerate.
  double most = 256 << 20;
  if (method == Method::kExact) most += 2 * size.bytes;
  if (method == Method::kExactLp || method == Method::kApproximateLp) {
    most += 1 << 30;
  }
  return {{0, ClampBytes(most), static_cast<int64_t>(ClampBytes(size.pairs))},
          method};
}

}  // namespace punctual::scheduling
