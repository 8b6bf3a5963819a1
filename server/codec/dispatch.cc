#include "server/codec/dispatch.h"

#include <chrono>
#include <utility>

#include "core/base/errors.h"
#include "core/base/instruction_set.h"
#include "core/base/status_macros.h"
#include "server/codec/fields.h"
#include "server/codec/options.h"
#include "server/codec/routing.h"
#include "server/codec/summary.h"

namespace punctual::server {
namespace {

absl::StatusOr<Answer> SolveProblem(const v1::SolveRequest& request,
                                    SolveContext& context) {
  switch (request.problem_case()) {
    case v1::SolveRequest::kRouting:
      return SolveRouting(request, context);
    case v1::SolveRequest::PROBLEM_NOT_SET:
      break;
  }
  return InvalidField("request", "has no problem; set one, such as routing");
}

}  // namespace

absl::StatusOr<Answer> Solve(const v1::SolveRequest& request,
                             SolveSettings settings) {
  const auto start = std::chrono::steady_clock::now();
  PUNCTUAL_RETURN_IF_ERROR(Within("request", CheckKnownFields(request)));
  PUNCTUAL_RETURN_IF_ERROR(
      Within("options", ApplyOptions(request.options(), settings)));
  SolveContext context(std::move(settings));
  PUNCTUAL_ASSIGN_OR_RETURN(Answer answer, SolveProblem(request, context));

  *answer.summary.mutable_tables() = answer.tables.Manifest();
  v1::Statistics& statistics = *answer.summary.mutable_statistics();
  statistics.set_instruction_set(InstructionSetName());
  statistics.set_peak_memory_bytes(
      static_cast<int64_t>(context.memory()->peak()));
  *statistics.mutable_solve_time() =
      EncodeDuration(std::chrono::steady_clock::now() - start);
  return answer;
}

std::string ProblemName(const v1::SolveRequest& request) {
  const google::protobuf::FieldDescriptor* field =
      v1::SolveRequest::descriptor()->FindFieldByNumber(request.problem_case());
  return field == nullptr ? "none" : field->name();
}

}  // namespace punctual::server
