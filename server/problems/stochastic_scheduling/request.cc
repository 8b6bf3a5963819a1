#include "server/problems/stochastic_scheduling/request.h"

#include <utility>

#include "server/engine/distribution.h"
#include "server/engine/interval.h"
#include "server/engine/options.h"
#include "server/engine/simulation.h"
#include "server/problems/stochastic_scheduling/plan.h"

namespace punctual::server {
namespace {

using Scheduling = v1::StochasticScheduling;
using scheduling::ProgramSettings;

static_assert(static_cast<int>(scheduling::Objective::kHoldingCost) + 1 ==
                  Scheduling::OBJECTIVE_HOLDING_COST &&
              static_cast<int>(scheduling::Method::kListSearch) ==
                  Scheduling::METHOD_LIST_SEARCH &&
              static_cast<int>(ProgramSettings::Basis::kTime) + 1 ==
                  Scheduling::LinearProgram::BASIS_TIME &&
              static_cast<int>(ProgramSettings::Constraints::kSampled) + 1 ==
                  Scheduling::LinearProgram::CONSTRAINTS_SAMPLED &&
              static_cast<int>(ProgramSettings::Relevance::kStart) + 1 ==
                  Scheduling::LinearProgram::RELEVANCE_START);

scheduling::Scope ScopeOf(v1::TableOptions::Scope scope) {
  if (IsStartScope(scope)) return scheduling::Scope::kStart;
  return scope == v1::TableOptions::SCOPE_ALL ? scheduling::Scope::kAll
                                              : scheduling::Scope::kNone;
}

// Only the exact methods, and the default which may choose one, have tables.
absl::Status CheckMethodHasTables(const v1::SolveRequest& request) {
  const Scheduling::Method method = request.stochastic_scheduling().method();
  if (method == Scheduling::METHOD_UNSPECIFIED ||
      method == Scheduling::METHOD_EXACT ||
      method == Scheduling::METHOD_EXACT_LP) {
    return absl::OkStatus();
  }
  return RefuseFullTables(request.options().tables(),
                          Scheduling::Method_Name(method));
}

absl::Status CheckSettingsApply(const Scheduling::LinearProgram& message,
                                scheduling::Method method) {
  using Program = Scheduling::LinearProgram;
  if (method == scheduling::Method::kExactLp) {
    std::vector<const google::protobuf::FieldDescriptor*> given;
    Program::GetReflection()->ListFields(message, &given);
    for (const auto* field : given) {
      if (field->number() == Program::kDiscountFieldNumber) continue;
      return InvalidField(field->name(), "has no effect with METHOD_EXACT_LP");
    }
  } else if (method != scheduling::Method::kApproximateLp) {
    return InvalidField("",
                        "has no effect unless the method is "
                        "METHOD_APPROXIMATE_LP or METHOD_EXACT_LP");
  }
  const bool at_start = message.relevance() == Program::RELEVANCE_START;
  if (at_start && !message.relevance_by_count().empty()) {
    return InvalidField("relevance_by_count",
                        "has no effect with RELEVANCE_START");
  }
  if (message.samples() != 0 &&
      message.constraints() == Program::CONSTRAINTS_ALL &&
      (at_start || message.relevance() == Program::RELEVANCE_UNIFORM)) {
    return InvalidField("samples",
                        "has no effect with CONSTRAINTS_ALL and " +
                            Program::Relevance_Name(message.relevance()));
  }
  return absl::OkStatus();
}

absl::Status DecodeProgram(const Scheduling::LinearProgram& message,
                           scheduling::Method method, ProgramSettings& out) {
  PUNCTUAL_RETURN_IF_ERROR(CheckSettingsApply(message, method));
  if (message.has_discount()) out.discount = message.discount();
  if (message.samples() != 0) out.samples = message.samples();
  PUNCTUAL_RETURN_IF_ERROR(CheckAtMost("basis", message.basis_size(), 4));
  for (int i = 0; i < message.basis_size(); ++i) {
    PUNCTUAL_RETURN_IF_ERROR(DecodeRequiredEnum(
        Indexed("basis", i), message.basis(i), out.basis.emplace_back()));
  }
  if (message.constraints() != 0) {
    PUNCTUAL_RETURN_IF_ERROR(DecodeRequiredEnum(
        "constraints", message.constraints(), out.constraints));
  }
  if (message.relevance() != 0) {
    PUNCTUAL_RETURN_IF_ERROR(
        DecodeRequiredEnum("relevance", message.relevance(), out.relevance));
  }
  const auto& factors = message.relevance_by_count();
  PUNCTUAL_RETURN_IF_ERROR(
      CheckAtMost("relevance_by_count", factors.size(), scheduling::kMaxJobs));
  out.relevance_by_count.assign(factors.begin(), factors.end());
  return absl::OkStatus();
}

class SchedulingDecoder {
 public:
  SchedulingDecoder(const Task& task, SchedulingRequest& out,
                    SolveContext& context)
      : task_(task),
        out_(out),
        problem_(out.problem),
        context_(context),
        reader_(out, context) {}

  absl::Status Decode(const Scheduling& message) {
    PUNCTUAL_RETURN_IF_ERROR(DecodeRequiredEnum(
        "objective", message.objective(), problem_.objective));
    if (message.has_machine_count()) {
      problem_.machine_count = message.machine_count();
    }
    PUNCTUAL_RETURN_IF_ERROR(reader_.ReadElements(
        "jobs", message.jobs(), scheduling::kMaxJobs, [&](const auto& job) {
          return ReadJob(job, problem_.jobs.emplace_back());
        }));
    PUNCTUAL_RETURN_IF_ERROR(
        reader_.ReadPrecedences(message.precedences(), problem_.precedences));
    PUNCTUAL_RETURN_IF_ERROR(
        Within("holding_cost", ReadHolding(message.holding_cost())));
    PUNCTUAL_RETURN_IF_ERROR(
        reader_.ReadState(message.state(), problem_.state));
    PUNCTUAL_RETURN_IF_ERROR(ReadMethod(message));
    return reader_.CopyNames(problem_.names);
  }

 private:
  absl::Status ReadJob(const Scheduling::Job& message, scheduling::Job& job) {
    PUNCTUAL_RETURN_IF_ERROR(Require("duration", message.has_duration()));
    PUNCTUAL_ASSIGN_OR_RETURN(
        job.duration,
        Within("duration", DecodeDistribution(message.duration(), task_,
                                              out_.charge, context_)));
    if (message.has_weight()) job.weight = message.weight();
    if (message.has_due()) job.due = message.due();
    return absl::OkStatus();
  }

  absl::Status ReadEntries(
      std::string_view field,
      const ElementReader::List<Scheduling::HoldingCost::Entry>& messages,
      std::vector<scheduling::HoldingCost::Entry>& entries) {
    // This includes the copy with which the core finds repeated entries.
    constexpr size_t kBytesPerEntry = 128;
    return reader_.ReadEach(
        field, messages, kBytesPerEntry, [&](const auto& entry) {
          PUNCTUAL_RETURN_IF_ERROR(Require("rate", entry.has_rate()));
          entries.push_back({{}, entry.rate()});
          return reader_.ReadNames("jobs", entry.jobs(), entries.back().jobs);
        });
  }

  absl::Status ReadHolding(const Scheduling::HoldingCost& message) {
    auto& [terms, by_count, table] = problem_.holding_cost;
    PUNCTUAL_RETURN_IF_ERROR(
        CheckAtMost("by_count", message.by_count_size(), scheduling::kMaxJobs));
    by_count.assign(message.by_count().begin(), message.by_count().end());
    PUNCTUAL_RETURN_IF_ERROR(ReadEntries("terms", message.terms(), terms));
    return ReadEntries("table", message.table(), table);
  }

  absl::Status ReadMethod(const Scheduling& message) {
    problem_.method = static_cast<scheduling::Method>(message.method());
    if (message.has_linear_program()) {
      PUNCTUAL_RETURN_IF_ERROR(Within(
          "linear_program", DecodeProgram(message.linear_program(),
                                          problem_.method, problem_.program)));
    }
    if (message.has_rollout()) {
      problem_.rollout = DecodeRollout(message.rollout());
    }
    problem_.seed = message.simulation().seed();
    PUNCTUAL_ASSIGN_OR_RETURN(
        problem_.runs,
        Within("simulation", DecodeRunCount(message.simulation())));
    return absl::OkStatus();
  }

  const Task& task_;
  SchedulingRequest& out_;
  scheduling::Problem& problem_;
  SolveContext& context_;
  ElementReader reader_;
};

}  // namespace

absl::StatusOr<std::shared_ptr<const SchedulingRequest>> DecodeScheduling(
    const Task& task, SolveContext& context) {
  PUNCTUAL_RETURN_IF_ERROR(
      Within("options.tables", CheckMethodHasTables(task.request)));
  PUNCTUAL_RETURN_IF_ERROR(RefuseInterval(task, "stochastic_scheduling"));
  auto out = std::make_shared<SchedulingRequest>("job", context);
  out->problem.grid = task.grid;
  out->problem.epsilon = task.request.options().epsilon();
  out->problem.values = ScopeOf(task.tables().values());
  out->problem.policy = ScopeOf(task.tables().policy());
  PUNCTUAL_RETURN_IF_ERROR(
      Within("stochastic_scheduling",
             SchedulingDecoder(task, *out, context)
                 .Decode(task.request.stochastic_scheduling())));
  return out;
}

}  // namespace punctual::server
