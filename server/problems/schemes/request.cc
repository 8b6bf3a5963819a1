#include "server/problems/schemes/request.h"

#include <utility>

#include "server/engine/distribution.h"
#include "server/engine/time_function.h"

namespace punctual::server {
namespace {

using Tables = v1::TableOptions;

class SchemesDecoder {
 public:
  SchemesDecoder(const Task& task, SchemesRequest& out, SolveContext& context)
      : task_(task), out_(out), context_(context), reader_(out, context) {}

  template <typename Problem, typename Message>
  absl::Status Decode(const Message& message) {
    static_assert(static_cast<int>(lists::Method::kRule) ==
                  v1::Schemes::METHOD_RULE);
    auto& problem = out_.problem.emplace<Problem>();
    problem.method = static_cast<lists::Method>(message.method());
    problem.epsilon = task_.request.options().epsilon();
    PUNCTUAL_RETURN_IF_ERROR(Read(message, problem));
    PUNCTUAL_RETURN_IF_ERROR(reader_.CopyNames(problem.names));
    // With its tag and length, and two numbers.
    size_t bytes = 0;
    for (const std::string& name : problem.names) bytes += name.size() + 19;
    return CheckAnswerFits(bytes, kMaxSummaryBytes);
  }

 private:
  absl::Status Read(const v1::Knapsack& message,
                    selection::KnapsackProblem& problem) {
    PUNCTUAL_RETURN_IF_ERROR(Require("capacity", message.has_capacity()));
    problem.capacity = message.capacity();
    problem.unbounded = message.unbounded();
    problem.front = task_.tables().values() == Tables::SCOPE_ALL;
    return reader_.EachElement(
        "items", message.items(), lists::kMaxElements, [&](const auto& item) {
          problem.items.push_back({item.value(), item.weight(),
                                   item.has_count() ? item.count() : 1});
          if (item.has_count() && message.unbounded())
            return InvalidField("count",
                                "cannot be given together with unbounded");
          PUNCTUAL_RETURN_IF_ERROR(Require("value", item.has_value()));
          return Require("weight", item.has_weight());
        });
  }

  absl::Status Read(const v1::JobSelection& message,
                    selection::JobProblem& problem) {
    return reader_.EachElement(
        "jobs", message.jobs(), lists::kMaxElements, [&](const auto& job) {
          problem.jobs.push_back({job.value(), job.duration(), job.deadline()});
          PUNCTUAL_RETURN_IF_ERROR(Require("value", job.has_value()));
          PUNCTUAL_RETURN_IF_ERROR(Require("duration", job.has_duration()));
          return Require("deadline", job.has_deadline());
        });
  }

  absl::Status ReadJob(const v1::ParallelMachines::Job& job,
                       machines::Problem& problem) {
    if (job.has_duration() && !job.durations().empty()) {
      return InvalidField("durations",
                          "cannot be given together with duration");
    }
    PUNCTUAL_RETURN_IF_ERROR(
        Require("duration", job.has_duration() || !job.durations().empty()));
    // The core would take a single one for all machines.
    if (job.durations_size() == 1 && problem.machine_count > 1) {
      return InvalidField("durations",
                          "has 1 entry, must have one for each machine");
    }
    PUNCTUAL_RETURN_IF_ERROR(
        out_.charge.Add(sizeof(double) * job.durations_size()));
    problem.jobs.push_back(
        {job.has_duration()
             ? std::vector{job.duration()}
             : std::vector(job.durations().begin(), job.durations().end()),
         job.has_weight() ? job.weight() : 1});
    return absl::OkStatus();
  }

  absl::Status Read(const v1::ParallelMachines& message,
                    machines::Problem& problem) {
    static_assert(
        static_cast<int>(machines::Objective::kCompletionThenMakespan) + 1 ==
        v1::ParallelMachines::OBJECTIVE_COMPLETION_THEN_MAKESPAN);
    PUNCTUAL_RETURN_IF_ERROR(DecodeRequiredEnum(
        "objective", message.objective(), problem.objective));
    PUNCTUAL_RETURN_IF_ERROR(
        CheckAtMost("speeds", message.speeds_size(), machines::kMaxMachines));
    problem.speeds.assign(message.speeds().begin(), message.speeds().end());
    const int implied = std::max(
        {1, message.speeds_size(),
         message.jobs().empty() ? 0 : message.jobs(0).durations_size()});
    problem.machine_count =
        message.has_machine_count() ? message.machine_count() : implied;
    // The server's own limit and the call's deadline are no request to go on.
    problem.time_limit_is_safeguard = !task_.request.options().has_time_limit();
    return reader_.EachElement(
        "jobs", message.jobs(), machines::kMaxJobs,
        [&](const auto& job) { return ReadJob(job, problem); });
  }

  absl::Status Read(const v1::UncertainDeadline& message,
                    deadline::Problem& problem) {
    if (message.has_discount()) {
      PUNCTUAL_ASSIGN_OR_RETURN(problem.discount,
                                DecodeTimeFunction(0, true, message.discount(),
                                                   "discount", out_.charge));
    } else if (message.has_deadline()) {
      PUNCTUAL_ASSIGN_OR_RETURN(
          problem.discount,
          Within("deadline", DecodeDistribution(message.deadline(), task_,
                                                out_.charge, context_)));
    } else {
      return InvalidField("deadline", "is required, or else discount");
    }
    return reader_.EachElement(
        "jobs", message.jobs(), lists::kMaxElements, [&](const auto& job) {
          problem.jobs.push_back({job.value(), job.duration()});
          PUNCTUAL_RETURN_IF_ERROR(Require("value", job.has_value()));
          return Require("duration", job.has_duration());
        });
  }

  const Task& task_;
  SchemesRequest& out_;
  SolveContext& context_;
  ElementReader reader_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<const SchemesRequest>> DecodeSchemes(
    const Task& task, SolveContext& context) {
  const v1::SolveRequest& request = task.request;
  auto out = std::make_unique<SchemesRequest>(
      request.has_knapsack() ? "item" : "job", context);
  SchemesDecoder decoder(task, *out, context);
  absl::Status status;
  if (request.has_knapsack()) {
    status = decoder.Decode<selection::KnapsackProblem>(request.knapsack());
  } else if (request.has_job_selection()) {
    status = decoder.Decode<selection::JobProblem>(request.job_selection());
  } else if (request.has_parallel_machines()) {
    status = decoder.Decode<machines::Problem>(request.parallel_machines());
  } else {
    status = decoder.Decode<deadline::Problem>(request.uncertain_deadline());
  }
  PUNCTUAL_RETURN_IF_ERROR(Within(ProblemName(request), status));
  return out;
}

}  // namespace punctual::server
