#include "cli/policy_lookup.h"

#include <algorithm>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "cli/readers/text/spelling.h"
#include "core/base/errors.h"
#include "core/base/field_error.h"
#include "core/base/status_macros.h"
#include "server/engine/engine.h"
#include "server/problems/all.h"

namespace punctual::cli {
namespace {

// Every string in a problem names one of its items, jobs or nodes.
void CollectNames(const google::protobuf::Message& message,
                  std::set<std::string>& names) {
  using Field = google::protobuf::FieldDescriptor;
  const google::protobuf::Reflection& access = *message.GetReflection();
  std::vector<const Field*> fields;
  access.ListFields(message, &fields);
  for (const Field* field : fields) {
    const bool is_list = field->is_repeated();
    const int count = is_list ? access.FieldSize(message, field) : 1;
    for (int i = 0; i < count; ++i) {
      if (field->cpp_type() == Field::CPPTYPE_STRING) {
        names.insert(is_list ? access.GetRepeatedString(message, field, i)
                             : access.GetString(message, field));
      } else if (field->cpp_type() == Field::CPPTYPE_MESSAGE) {
        CollectNames(is_list ? access.GetRepeatedMessage(message, field, i)
                             : access.GetMessage(message, field),
                     names);
      }
    }
  }
}

// Explains a state that is not covered because it has a misspelt name.
absl::Status CheckNamesOfState(const v1::SavedAnswer& answer,
                               const StateFlags& state) {
  // The plan has the names of nodes that the request only numbers.
  const auto& order = answer.plan().sequence().order();
  std::set<std::string> names(order.begin(), order.end());
  CollectNames(answer.request(), names);
  const auto check = [&](std::string_view flag, const std::string& name) {
    if (name.empty() || names.contains(name)) return absl::OkStatus();
    return InvalidField(
        flag, Quote(name) + " is not a name in the problem" +
                  SuggestName(name, std::vector(names.begin(), names.end())));
  };
  for (const std::string& name : state.done) {
    PUNCTUAL_RETURN_IF_ERROR(check("--done", name));
  }
  PUNCTUAL_RETURN_IF_ERROR(check("--at", state.at.value_or("")));
  return check("--offered", state.offered.value_or(""));
}

}  // namespace

absl::Status WithStateFieldAsFlag(const absl::Status& status) {
  std::optional<FieldError> error = GetFieldError(status);
  if (error.has_value()) error = error->RelativeTo("state");
  if (!error.has_value()) return status;
  std::ranges::replace(error->path, '_', '-');
  error->path.insert(0, "--");
  return error->ToStatus();
}

absl::StatusOr<Advice> LookUp(const v1::SavedAnswer& answer,
                              const StateFlags& state) {
  absl::StatusOr<Advice> advice =
      server::LookUp(server::AllProblems(), answer, state);
  if (advice.ok()) return advice;
  if (!absl::IsNotFound(advice.status()))
    return WithStateFieldAsFlag(advice.status());
  PUNCTUAL_RETURN_IF_ERROR(CheckNamesOfState(answer, state));
  return absl::InvalidArgumentError(
      std::string(advice.status().message()) +
      "; if that can come about, solve with --all-states");
}

}  // namespace punctual::cli
