#include "server/engine/task.h"

namespace punctual::server {

const v1::TableOptions& Task::tables() const {
  static const v1::TableOptions* const kNone = [] {
    auto* none = new v1::TableOptions;
    none->set_values(v1::TableOptions::SCOPE_NONE);
    none->set_policy(v1::TableOptions::SCOPE_NONE);
    return none;
  }();
  return value_only ? *kNone : request.options().tables();
}

std::string ProblemName(v1::SolveRequest::ProblemCase kind) {
  const google::protobuf::FieldDescriptor* field =
      v1::SolveRequest::descriptor()->FindFieldByNumber(kind);
  return field == nullptr ? "none" : field->name();
}

}  // namespace punctual::server
