#include <algorithm>

#include "absl/strings/str_cat.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/scheduling/validate.h"

namespace punctual::scheduling {
namespace {

class PolicyChecker {
 public:
  explicit PolicyChecker(const Problem& problem)
      : problem_(problem), size_(static_cast<int>(problem.jobs.size())) {}

  // Whether a row's job is ready is checked only when the policy reaches the
  // row.
  absl::Status operator()(const Policy::Row& row) const {
    std::vector<int> started = row.stage.done;
    for (size_t i = 0; i < row.stage.running.size(); ++i) {
      started.push_back(row.stage.running[i].job);
      PUNCTUAL_RETURN_IF_ERROR(
          Within("stage.running", i,
                 CheckWithin("steps", row.stage.running[i].age, 0, kMaxSteps)));
    }
    PUNCTUAL_RETURN_IF_ERROR(
        CheckDistinct("stage", problem_.names, size_, started));
    if (row.runs.empty()) return InvalidField("runs", "is required");
    Steps least = 0;
    for (size_t i = 0; i < row.runs.size(); ++i) {
      const auto [first, last, job] = row.runs[i];
      absl::Status status = CheckWithin("first_step", first, least, kMaxSteps);
      status.Update(CheckWithin("last_step", last, first, kMaxSteps));
      status.Update(CheckIndex("start", job, size_));
      if (!status.ok()) return Within("runs", i, status);
      least = last + 1;
    }
    return absl::OkStatus();
  }

  absl::Status operator()(std::monostate /*none*/) const { return {}; }

  absl::Status operator()(const PriorityList& list) const {
    PUNCTUAL_RETURN_IF_ERROR(
        CheckDistinct("priorities", problem_.names, size_, list.jobs));
    std::vector<bool> has_place(size_);
    for (const int job : list.jobs) has_place[job] = true;
    for (const int job : problem_.state.done) has_place[job] = true;
    for (const auto& [job, age] : problem_.state.running) has_place[job] = true;
    const auto missing = std::find(has_place.begin(), has_place.end(), false);
    if (missing == has_place.end()) return absl::OkStatus();
    return InvalidField(
        "priorities",
        "leaves out " + NameOf(problem_.names,
                               static_cast<int>(missing - has_place.begin())));
  }

  absl::Status operator()(const DueDateRule& rule) const {
    if (!HasDueDates(problem_.objective)) {
      return InvalidField("due_date_rule", "needs an objective with due dates");
    }
    return CheckPositive("due_date_rule.look_ahead", rule.look_ahead);
  }

  absl::Status operator()(const Greedy& greedy) const {
    absl::Status status = CheckDiscount(greedy.discount);
    status.Update(CheckAtMost("terms", greedy.terms.size(), kMaxTerms));
    for (size_t i = 0; status.ok() && i < greedy.terms.size(); ++i) {
      status = Within("terms", i, Check(greedy.terms[i]));
    }
    return Within("greedy", status);
  }

 private:
  absl::Status Check(const Term& term) const {
    std::vector<int> jobs = {term.job, term.other};
    std::erase(jobs, kNoJob);
    const bool is_work = term.kind == Term::Kind::kWork;
    if (!is_work && term.job == kNoJob) {
      return InvalidField("jobs", "is required");
    }
    const size_t most = term.kind == Term::Kind::kUnfinished ? 2 : 1;
    PUNCTUAL_RETURN_IF_ERROR(
        CheckAtMost("jobs", jobs.size(), is_work ? 0 : most));
    PUNCTUAL_RETURN_IF_ERROR(
        CheckDistinct("jobs", problem_.names, size_, jobs));
    if (term.kind > Term::Kind::kUnfinished &&
        !HasDueDates(problem_.objective)) {
      return InvalidField("kind", "needs an objective with due dates");
    }
    return CheckFinite("weight", term.weight);
  }

  const Problem& problem_;
  const int size_;
};

}  // namespace

absl::Status CheckDiscount(double discount) {
  if (discount > 0 && discount <= 1) return absl::OkStatus();
  return InvalidField("discount",
                      absl::StrCat("is ", FormatNumber(discount),
                                   ", must be above 0 and at most 1"));
}

absl::Status Validate(const Rollout& rollout) {
  PUNCTUAL_RETURN_IF_ERROR(
      CheckWithin("runs", rollout.runs, 1, kMaxRolloutRuns));
  return CheckWithin("width", rollout.width, 2, kMaxJobs);
}

absl::Status Validate(const Policy& policy, const Problem& problem) {
  const PolicyChecker check(problem);
  for (size_t i = 0; i < policy.rows.size(); ++i) {
    PUNCTUAL_RETURN_IF_ERROR(Within("rows", i, check(policy.rows[i])));
  }
  PUNCTUAL_RETURN_IF_ERROR(std::visit(check, policy.rule));
  if (!policy.rollout.has_value()) return absl::OkStatus();
  if (std::holds_alternative<std::monostate>(policy.rule)) {
    return InvalidField("rollout", "needs a rule to build on");
  }
  return Within("rollout", Validate(*policy.rollout));
}

}  // namespace punctual::scheduling
