#include "server/problems/stochastic_scheduling/plan.h"

#include <utility>

#include "server/engine/list_reader.h"
#include "server/engine/sequence.h"

namespace punctual::server {
namespace {

using PolicyMessage = v1::SchedulingPolicy;

static_assert(static_cast<int>(scheduling::Term::Kind::kCostIfLast) + 1 ==
              PolicyMessage::Term::KIND_COST_IF_LAST);

class SchedulingPolicyDecoder {
 public:
  SchedulingPolicyDecoder(const Names& jobs, MemoryCharge& charge,
                          SolveContext& context)
      : jobs_(jobs), reader_(jobs, charge, context) {}

  absl::Status Decode(const PolicyMessage& message, scheduling::Policy& out) {
    PUNCTUAL_RETURN_IF_ERROR(reader_.ReadEach(
        "rows", message.rows(), sizeof(scheduling::Policy::Row) + 64,
        [&](const auto& row) {
          return ReadRow(row, out.rows.emplace_back());
        }));
    if (message.has_rollout()) {
      out.rollout = DecodeRollout(message.rollout());
    }
    switch (message.rule_case()) {
      case PolicyMessage::kPriorities:
        return Within("priorities", Read(message.priorities(), out));
      case PolicyMessage::kDueDateRule:
        return Within("due_date_rule", Read(message.due_date_rule(), out));
      case PolicyMessage::kGreedy:
        return Within("greedy", Read(message.greedy(), out));
      case PolicyMessage::RULE_NOT_SET:
        break;
    }
    return absl::OkStatus();
  }

 private:
  absl::Status ReadStage(const v1::Stage& message, scheduling::Stage& stage) {
    PUNCTUAL_RETURN_IF_ERROR(
        reader_.ReadNames("done", message.done(), stage.done));
    return reader_.ReadEach(
        "running", message.running(), sizeof(scheduling::Running),
        [&](const v1::Stage::Running& running) {
          PUNCTUAL_ASSIGN_OR_RETURN(const int job,
                                    jobs_.Find("job", running.job()));
          stage.running.push_back({job, running.steps()});
          return absl::OkStatus();
        });
  }

  absl::Status ReadRow(const PolicyMessage::Row& message,
                       scheduling::Policy::Row& row) {
    PUNCTUAL_RETURN_IF_ERROR(
        Within("stage", ReadStage(message.stage(), row.stage)));
    return reader_.ReadEach(
        "runs", message.runs(), sizeof(scheduling::Run),
        [&](const PolicyMessage::Run& run) {
          PUNCTUAL_ASSIGN_OR_RETURN(const int job,
                                    jobs_.Find("start", run.start()));
          row.runs.push_back({run.first_step(), run.last_step(), job});
          return absl::OkStatus();
        });
  }

  absl::Status Read(const PolicyMessage::Priorities& message,
                    scheduling::Policy& out) {
    return reader_.ReadNames("jobs", message.jobs(),
                             out.rule.emplace<scheduling::PriorityList>().jobs);
  }

  static absl::Status Read(const PolicyMessage::DueDateRule& message,
                           scheduling::Policy& out) {
    out.rule = scheduling::DueDateRule{message.look_ahead()};
    return Require("look_ahead", message.has_look_ahead());
  }

  absl::Status ReadTerm(const PolicyMessage::Term& message,
                        scheduling::Term& term) {
    PUNCTUAL_RETURN_IF_ERROR(CheckAtMost("jobs", message.jobs_size(), 2));
    std::vector<int> jobs;
    PUNCTUAL_RETURN_IF_ERROR(reader_.ReadNames("jobs", message.jobs(), jobs));
    jobs.resize(2, scheduling::kNoJob);
    term = {{}, jobs[0], jobs[1], message.weight()};
    return DecodeRequiredEnum("kind", message.kind(), term.kind);
  }

  absl::Status Read(const PolicyMessage::Greedy& message,
                    scheduling::Policy& out) {
    auto& greedy = out.rule.emplace<scheduling::Greedy>();
    if (message.has_discount()) greedy.discount = message.discount();
    return reader_.ReadEach("terms", message.terms(), sizeof(scheduling::Term),
                            [&](const PolicyMessage::Term& term) {
                              return ReadTerm(term,
                                              greedy.terms.emplace_back());
                            });
  }

  const Names& jobs_;
  ListReader reader_;
};

void EncodeGreedy(const scheduling::Greedy& greedy, const Names& jobs,
                  PolicyMessage::Greedy& out) {
  out.set_discount(greedy.discount);
  for (const scheduling::Term& term : greedy.terms) {
    PolicyMessage::Term& added = *out.add_terms();
    added.set_kind(static_cast<PolicyMessage::Term::Kind>(
        static_cast<int>(term.kind) + 1));
    added.set_weight(term.weight);
    for (const int job : {term.job, term.other}) {
      if (job != scheduling::kNoJob) added.add_jobs(jobs[job]);
    }
  }
}

}  // namespace

scheduling::Rollout DecodeRollout(const v1::Rollout& message) {
  scheduling::Rollout rollout = {.seed = message.seed()};
  if (message.runs() != 0) rollout.runs = message.runs();
  if (message.width() != 0) rollout.width = message.width();
  return rollout;
}

absl::StatusOr<scheduling::Policy> DecodeSchedulingPlan(const v1::Plan& plan,
                                                        const Names& jobs,
                                                        MemoryCharge& charge,
                                                        SolveContext& context) {
  scheduling::Policy policy;
  if (plan.has_scheduling_policy()) {
    PUNCTUAL_RETURN_IF_ERROR(
        Within("plan.scheduling_policy",
               SchedulingPolicyDecoder(jobs, charge, context)
                   .Decode(plan.scheduling_policy(), policy)));
    return policy;
  }
  PUNCTUAL_ASSIGN_OR_RETURN(
      policy.rule.emplace<scheduling::PriorityList>().jobs,
      DecodeOrder(plan, jobs, " or a scheduling_policy"));
  return policy;
}

v1::SchedulingPolicy EncodeRule(const scheduling::Policy& policy,
                                const Names& jobs) {
  v1::SchedulingPolicy out;
  if (const auto* list = std::get_if<scheduling::PriorityList>(&policy.rule)) {
    jobs.AppendNames(list->jobs, *out.mutable_priorities()->mutable_jobs());
  }
  if (const auto* rule = std::get_if<scheduling::DueDateRule>(&policy.rule)) {
    out.mutable_due_date_rule()->set_look_ahead(rule->look_ahead);
  }
  if (const auto* greedy = std::get_if<scheduling::Greedy>(&policy.rule)) {
    EncodeGreedy(*greedy, jobs, *out.mutable_greedy());
  }
  if (policy.rollout.has_value()) {
    out.mutable_rollout()->set_runs(policy.rollout->runs);
    out.mutable_rollout()->set_width(policy.rollout->width);
    out.mutable_rollout()->set_seed(policy.rollout->seed);
  }
  return out;
}

void EncodeStage(const scheduling::Stage& stage, const Names& jobs,
                 v1::Stage& out) {
  jobs.AppendNames(stage.done, *out.mutable_done());
  for (const auto [job, age] : stage.running) {
    v1::Stage::Running& running = *out.add_running();
    running.set_job(jobs[job]);
    running.set_steps(age);
  }
}

}  // namespace punctual::server
