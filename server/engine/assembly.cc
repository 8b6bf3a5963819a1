#include "server/engine/assembly.h"

#include "google/protobuf/descriptor.h"
#include "google/protobuf/message.h"

namespace punctual::server {
namespace {

// Merges `table` into the field of `holder` that has its type. Returns false if
// there is no such field.
bool MergeIntoFieldOfItsType(const google::protobuf::Message& table,
                             google::protobuf::Message& holder) {
  const google::protobuf::Descriptor& type = *holder.GetDescriptor();
  for (int i = 0; i < type.field_count(); ++i) {
    if (type.field(i)->message_type() != table.GetDescriptor()) continue;
    holder.GetReflection()
        ->MutableMessage(&holder, type.field(i))
        ->MergeFrom(table);
    return true;
  }
  return false;
}

}  // namespace

v1::SavedAnswer StartAnswer(ProblemList problems,
                            const v1::SolveRequest& request) {
  v1::SavedAnswer answer;
  const ProblemModule* module = FindModule(problems, request.problem_case());
  if (module != nullptr && module->traits.policy != v1::Plan::KIND_NOT_SET &&
      request.options().tables().policy() != v1::TableOptions::SCOPE_NONE) {
    v1::Plan::GetReflection()->MutableMessage(
        answer.mutable_plan(),
        v1::Plan::descriptor()->FindFieldByNumber(module->traits.policy));
  }
  return answer;
}

void AddChunk(const v1::Chunk& chunk, v1::SavedAnswer& answer) {
  const google::protobuf::FieldDescriptor* field =
      v1::Chunk::descriptor()->FindFieldByNumber(chunk.table_case());
  if (field == nullptr) return;
  const google::protobuf::Message& table =
      v1::Chunk::GetReflection()->GetMessage(chunk, field);
  // A policy belongs to the plan, and any other table to the answer itself.
  if (!MergeIntoFieldOfItsType(table, answer)) {
    MergeIntoFieldOfItsType(table, *answer.mutable_plan());
  }
}

void CompletePlan(ProblemList problems, v1::SavedAnswer& answer) {
  const v1::Summary& summary = answer.summary();
  // The members of Summary.answer have the numbers of SolveRequest.problem.
  const ProblemModule* module = FindModule(
      problems,
      static_cast<v1::SolveRequest::ProblemCase>(summary.answer_case()));
  // A summary without a value has no fixed plan, but it may have a policy.
  if (module != nullptr && module->plan_of_summary != nullptr &&
      (summary.has_value() ||
       module->traits.policy != v1::Plan::KIND_NOT_SET)) {
    const v1::Plan plan = module->plan_of_summary(summary);
    if (plan.kind_case() != v1::Plan::KIND_NOT_SET) {
      answer.mutable_plan()->MergeFrom(plan);
    }
  }
  if (answer.has_plan() && summary.has_grid()) {
    answer.mutable_plan()->set_step(summary.grid().step());
  }
}

}  // namespace punctual::server
