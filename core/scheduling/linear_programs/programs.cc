#include "core/scheduling/linear_programs/programs.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "absl/strings/str_cat.h"
#include "core/base/errors.h"
#include "core/base/gap.h"
#include "core/base/status_macros.h"
#include "core/scheduling/exact/recursion.h"
#include "core/scheduling/linear_programs/bellman_program.h"
#include "core/scheduling/policies/greedy_rule.h"
#include "core/scheduling/policies/priority_rules.h"

namespace punctual::scheduling {
namespace {

using Constraints = ProgramSettings::Constraints;

// If enumerating the states takes more effort than this, the program would be
// too large to solve.
PUNCTUAL_DEFINE_CAP(kMaxEnumerationEffort, "scheduling.enumeration_effort",
                    1'000'000'000, 20'000);
PUNCTUAL_DEFINE_CAP(kMaxJobsWithPairs, "scheduling.jobs_with_pairs", 30, 2);
PUNCTUAL_DEFINE_CAP(kMaxGenerations, "scheduling.generation_rounds", 300, 2);
PUNCTUAL_DEFINE_CAP(kMaxResamplings, "scheduling.resamplings", 4, 1);

// Returns a rough upper bound on the cost-to-go, as if every job ended last.
double CostRange(const Model& model) {
  const Costs& costs = model.costs();
  const auto now = static_cast<double>(model.start().time);
  double range = costs.max_holding_rate() * model.work();
  for (int job = 0; job < model.size(); ++job) {
    range += costs.counts_late_jobs()
                 ? costs.weight(job)
                 : costs.weight(job) *
                       (model.work() + std::max(now - costs.due(job), 0.0));
  }
  return range > 0 ? range : 1;
}

bool EnumerateAllStates(StateSpace& space, int64_t most_effort,
                        WorkLimit& work_limit) {
  WorkLimit part(work_limit.context(),
                 std::min(most_effort, kMaxEnumerationEffort.value()));
  const bool is_listed = space.EnumerateAll(part);
  if (part.spent() > kMaxEnumerationEffort.value())
    kMaxEnumerationEffort.MarkReached();
  return work_limit.Spend(part.spent()) && is_listed;
}

// A trajectory has at most two transitions per job, a start and a completion,
// and each may be off by `violation`. The bound allows for their sum.
void SetResultAndBound(const StateSpace& space, Basis& basis,
                       const BellmanProgram& program,
                       std::optional<double> violation, ProgramAnswer& answer) {
  SolveContext unlimited;
  WorkLimit once(unlimited);
  const double value = space.start_cost() +
                       *basis.Sum(space.states()[0], program.weights(), once);
  const double total_violation =
      violation.value_or(kInfinity) * 2 * space.transitions().model().size();
  answer.bound = std::max(value - total_violation, 0.0);
  answer.result = {value,
                   total_violation <= 1e-6 * std::abs(value) || value <= 0,
                   program.constraints(),
                   {}};
  answer.result.is_bound &= violation.has_value();
}

std::vector<ProgramSettings::Basis> BasesFor(const Model& model,
                                             const ProgramSettings& settings) {
  using enum ProgramSettings::Basis;
  if (!settings.basis.empty()) return settings.basis;
  std::vector bases = {kMaxJobsWithPairs.IsExceededBy(model.size()) ? kJobs
                                                                    : kPairs};
  if (HasDueDates(model.problem().objective)) bases.push_back(kTime);
  return bases;
}

// Theorem 3.2, for an objective without the paper's factor of 1 / n.
double ErrorBound(const Model& model, double discount) {
  double longest = 0;
  for (int job = 0; job < model.size(); ++job) {
    longest = std::max(longest, model.remaining(job).mean());
  }
  const double max_holding_rate = model.costs().max_holding_rate() +
                                  model.costs().Slope(model.start().left);
  return 2 * model.size() * max_holding_rate * longest / (1 - discount);
}

class ApproximateLp {
 public:
  ApproximateLp(const Model& model, const ProgramSettings& settings,
                std::vector<Term> terms, WorkLimit& work_limit)
      : model_(model),
        settings_(settings),
        work_limit_(work_limit),
        terms_(std::move(terms)),
        basis_(std::make_shared<TermBasis>(model, terms_)),
        space_(std::make_unique<StateSpace>(model, work_limit)) {}

  absl::StatusOr<ApproximateLpAnswer> Solve() {
    PUNCTUAL_RETURN_IF_ERROR(FindStates());
    PUNCTUAL_ASSIGN_OR_RETURN(
        program_,
        BellmanProgram::Make(
            *space_, *basis_, Setting(),
            [&](uint32_t number) { return RelevanceOf(number); }, work_limit_));
    std::optional<double> violation;
    if (settings_.constraints == Constraints::kGenerated) {
      PUNCTUAL_ASSIGN_OR_RETURN(violation, GenerateConstraints());
    } else {
      PUNCTUAL_RETURN_IF_ERROR(program_->AddEveryConstraint());
      PUNCTUAL_RETURN_IF_ERROR(program_->Solve());
    }
    if (settings_.constraints == Constraints::kAll) {
      PUNCTUAL_ASSIGN_OR_RETURN(
          violation, program_->FindViolations(/*adds_constraints=*/false));
    }
    ApproximateLpAnswer answer;
    SetResultAndBound(*space_, *basis_, *program_, violation, answer);
    if (answer.result.is_bound && settings_.discount < 1 &&
        !HasDueDates(model_.problem().objective)) {
      answer.result.error_bound = ErrorBound(model_, settings_.discount);
    }
    for (size_t i = 0; i < terms_.size(); ++i) {
      terms_[i].weight = program_->weights()[i];
    }
    answer.greedy = {std::move(terms_), settings_.discount};
    return answer;
  }

 private:
  absl::Status FindStates() {
    PriorityListRule index_rule(model_);
    if (!space_->Sample(settings_.samples, index_rule, work_limit_)) {
      return ProgramTooLarge();
    }
    if (settings_.constraints == Constraints::kSampled) return absl::OkStatus();
    // Each round of constraint generation takes as long as the enumeration, so
    // the enumeration gets only a small share of the effort.
    const bool needs_all = settings_.constraints == Constraints::kAll;
    const int64_t effort = work_limit_.left() / (needs_all ? 1 : 40);
    if (EnumerateAllStates(*space_, effort, work_limit_))
      return absl::OkStatus();
    space_ = std::make_unique<StateSpace>(model_, work_limit_);
    return !needs_all &&
                   space_->Sample(settings_.samples, index_rule, work_limit_)
               ? absl::OkStatus()
               : ProgramTooLarge();
  }

  BellmanProgram::Setting Setting() const {
    constexpr double kBox = 2;
    BellmanProgram::Setting setting = {
        settings_.discount, {}, CostRange(model_), -kBox, kBox};
    const double work = std::max(model_.work(), 1.0);
    for (const Term& term : terms_) {
      double& range = setting.ranges.emplace_back(setting.cost_range);
      if (term.kind == Term::Kind::kUnfinished) range = 1;
      if (term.kind == Term::Kind::kWork) {
        range = work * model_.problem().grid.step;
      }
    }
    return setting;
  }

  double RelevanceOf(uint32_t number) const {
    using enum ProgramSettings::Relevance;
    double relevance = number == 0 || settings_.relevance == kUniform ? 1 : 0;
    if (settings_.relevance == kVisits) relevance = space_->VisitsTo(number);
    if (settings_.relevance_by_count.empty()) return relevance;
    const int left = CountOf(space_->states()[number].left);
    return relevance * settings_.relevance_by_count[left - 1];
  }

  // Adds violated constraints in rounds. Returns the largest remaining
  // violation if every state was checked, and otherwise nullopt. If the states
  // are only a sample, it samples more along the greedy policy's trajectories.
  absl::StatusOr<std::optional<double>> GenerateConstraints() {
    PUNCTUAL_RETURN_IF_ERROR(program_->Solve());
    for (int round = 0, fresh = 0; !kMaxGenerations.IsExceededBy(round + 1);
         ++round) {
      const int before = program_->constraints();
      const absl::StatusOr<double> violation =
          program_->FindViolations(/*adds_constraints=*/true);
      absl::Status status = violation.status();
      if (status.ok() && program_->constraints() > before) {
        status = program_->Solve();
      } else if (status.ok() && space_->is_complete()) {
        return *violation;
      } else if (status.ok() &&
                 (kMaxResamplings.IsExceededBy(++fresh) || !Resample())) {
        break;
      }
      if (!status.ok() && round == 0) return status;
      if (!status.ok()) break;
    }
    return std::nullopt;
  }

  bool Resample() {
    GreedyRule greedy(model_, basis_, program_->weights(), settings_.discount);
    return space_->Sample(settings_.samples / 4 + 1, greedy, work_limit_);
  }

  const Model& model_;
  const ProgramSettings& settings_;
  WorkLimit& work_limit_;
  std::vector<Term> terms_;
  const std::shared_ptr<TermBasis> basis_;
  std::unique_ptr<StateSpace> space_;
  std::unique_ptr<BellmanProgram> program_;
};

}  // namespace

absl::StatusOr<ExactLpAnswer> SolveExactLp(const Model& model,
                                           WorkLimit& work_limit) {
  const double discount = model.problem().program.discount;
  StateSpace space(model, work_limit);
  if (!EnumerateAllStates(space, work_limit.left(), work_limit) ||
      space.states().size() > LinearProgram::kMaxRows) {
    return absl::ResourceExhaustedError(
        "there are too many states for METHOD_EXACT_LP; use a larger "
        "grid.step, or leave the method out");
  }
  const auto basis = std::make_shared<StateBasis>(space.states());
  PUNCTUAL_ASSIGN_OR_RETURN(
      const auto program,
      BellmanProgram::Make(
          space, *basis,
          {discount, std::vector(basis->size(), 1.0), CostRange(model), 0,
           kInfinity},
          [](uint32_t /*state*/) { return 1.0; }, work_limit));
  PUNCTUAL_RETURN_IF_ERROR(program->AddEveryConstraint());
  PUNCTUAL_RETURN_IF_ERROR(program->Solve());
  PUNCTUAL_ASSIGN_OR_RETURN(
      const double violation,
      program->FindViolations(/*adds_constraints=*/false));
  GreedyRule greedy(model, basis, program->weights(), discount);
  MemoizedRecursion recursion(model, &greedy, work_limit);
  std::optional<ExactAnswer> policy = recursion.Answer();
  if (!policy.has_value()) return ProgramTooLarge();
  ExactLpAnswer answer = {{}, *std::move(policy)};
  SetResultAndBound(space, *basis, *program, violation, answer);
  // This second bound does not depend on Clp's accuracy.
  answer.bound = std::max(
      answer.bound, answer.policy.value - recursion.regret() * model.size());
  return answer;
}

absl::StatusOr<ApproximateLpAnswer> SolveApproximateLp(
    const Model& model, const ProgramSettings& settings,
    WorkLimit& work_limit) {
  std::vector<Term> terms = TermsFor(model, BasesFor(model, settings));
  if (terms.size() > kMaxTerms) {
    return InvalidField(
        "stochastic_scheduling.linear_program.basis",
        absl::StrCat("has more than ", kMaxTerms, " functions for ",
                     model.size(), " jobs; use BASIS_JOBS for BASIS_PAIRS"));
  }
  return ApproximateLp(model, settings, std::move(terms), work_limit).Solve();
}

}  // namespace punctual::scheduling
