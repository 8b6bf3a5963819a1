#include "server/engine/validation.h"

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "absl/strings/str_cat.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "server/engine/task.h"

namespace punctual::server {
namespace {

using google::protobuf::FieldDescriptor;
using Tables = v1::TableOptions;

// Finds a field or an enum value that this server does not know. A newer client
// would otherwise get the answer to another question than the one it asked.
// The parser's limit on nesting bounds the recursion.
class KnownFields {
 public:
  explicit KnownFields(SolveContext& context)
      : context_(context), meter_(WorkMeter::PastTimeLimit(context)) {}

  // An error about the message itself calls it `name`.
  absl::Status Check(const google::protobuf::Message& message,
                     std::string_view name = "") {
    if (!meter_.Spend(100)) return context_.error();
    const google::protobuf::Reflection& access = *message.GetReflection();
    if (const auto& unknown = access.GetUnknownFields(message);
        !unknown.empty()) {
      return InvalidField(
          name, absl::StrCat("has field number ", unknown.field(0).number(),
                             ", which this server does not know in ",
                             message.GetDescriptor()->full_name()));
    }
    for (const auto [field, oneof] : PlacesIn(message, access)) {
      const FieldDescriptor* set =
          oneof == nullptr ? field
                           : access.GetOneofFieldDescriptor(message, oneof);
      if (set == nullptr || (oneof != nullptr && !MayHoldUnknown(*set)))
        continue;
      PUNCTUAL_RETURN_IF_ERROR(CheckField(message, access, *set));
    }
    return absl::OkStatus();
  }

 private:
  // A field, or a oneof, at which one look stands for all its fields.
  struct Place {
    const FieldDescriptor* field;
    const google::protobuf::OneofDescriptor* oneof;
  };

  static bool MayHoldUnknown(const FieldDescriptor& field) {
    const FieldDescriptor::Type type = field.type();
    return type == FieldDescriptor::TYPE_MESSAGE ||
           type == FieldDescriptor::TYPE_ENUM;
  }

  // Where to look in a message. It is worked out once for each type, since a
  // network has many edges.
  const std::vector<Place>& PlacesIn(
      const google::protobuf::Message& message,
      const google::protobuf::Reflection& access) {
    const auto [entry, is_new] = places_.try_emplace(&access);
    std::vector<Place>& places = entry->second;
    if (!is_new) return places;
    const google::protobuf::Descriptor& type = *message.GetDescriptor();
    for (int i = 0; i < type.field_count(); ++i) {
      const Place place = {type.field(i),
                           type.field(i)->real_containing_oneof()};
      const bool is_listed = place.oneof != nullptr && !places.empty() &&
                             places.back().oneof == place.oneof;
      if (!is_listed && MayHoldUnknown(*place.field)) places.push_back(place);
    }
    return places;
  }

  absl::Status CheckField(const google::protobuf::Message& message,
                          const google::protobuf::Reflection& access,
                          const FieldDescriptor& field) {
    const bool is_enum = field.type() == FieldDescriptor::TYPE_ENUM;
    if (!field.is_repeated()) {
      if (is_enum)
        return Within(field.name(),
                      CheckEnum(field, access.GetEnumValue(message, &field)));
      if (field.containing_oneof() == nullptr &&
          !access.HasField(message, &field))
        return absl::OkStatus();
      const absl::Status status = Check(access.GetMessage(message, &field));
      return status.ok() ? status : Within(field.name(), status);
    }
    for (int i = 0, size = access.FieldSize(message, &field); i < size; ++i) {
      PUNCTUAL_RETURN_IF_ERROR(Within(
          field.name(), i,
          is_enum ? CheckEnum(field,
                              access.GetRepeatedEnumValue(message, &field, i))
                  : Check(access.GetRepeatedMessage(message, &field, i))));
    }
    return absl::OkStatus();
  }

  absl::Status CheckEnum(const FieldDescriptor& field, int number) {
    if (!meter_.Spend(20)) return context_.error();
    if (field.enum_type()->FindValueByNumber(number) != nullptr) {
      return absl::OkStatus();
    }
    return InvalidField(
        "", absl::StrCat("is ", number, ", which this server does not know"));
  }

  SolveContext& context_;
  WorkMeter meter_;
  // Its entries stay in place while the recursion adds others.
  std::map<const google::protobuf::Reflection*, std::vector<Place>> places_;
};

bool HasGrid(const v1::SolveRequest& request) {
  return request.has_routing() || request.has_stochastic_knapsack() ||
         request.has_stochastic_cover() || request.has_target_knapsack() ||
         request.has_stochastic_scheduling();
}

absl::Status NeedsGrid(std::string_view field,
                       const v1::SolveRequest& request) {
  if (HasGrid(request)) return absl::OkStatus();
  return InvalidField(field, "has no effect, since nothing in " +
                                 ProblemName(request) + " is rounded to steps");
}

// What keeps a request from having any table of all states. Empty if nothing.
std::string WithoutTables(const v1::SolveRequest& request) {
  using Scheduling = v1::StochasticScheduling;
  if (request.has_job_selection() || request.has_parallel_machines() ||
      request.has_uncertain_deadline()) {
    return ProblemName(request);
  }
  const Scheduling::Method method = request.stochastic_scheduling().method();
  const bool may_be_exact = method == Scheduling::METHOD_UNSPECIFIED ||
                            method == Scheduling::METHOD_EXACT ||
                            method == Scheduling::METHOD_EXACT_LP;
  return may_be_exact ? "" : Scheduling::Method_Name(method);
}

absl::Status CheckScope(Tables::Scope scope, const v1::SolveRequest& request) {
  if (scope == Tables::SCOPE_NAMED && !request.has_routing()) {
    return InvalidField("", "SCOPE_NAMED is only for routing");
  }
  const std::string cause = WithoutTables(request);
  if (scope != Tables::SCOPE_ALL || cause.empty()) return absl::OkStatus();
  return InvalidField("", "is SCOPE_ALL, but " + cause + " has no tables");
}

absl::Status CheckTables(const v1::SolveRequest& request) {
  const Tables& tables = request.options().tables();
  PUNCTUAL_RETURN_IF_ERROR(
      Within("values", CheckScope(tables.values(), request)));
  PUNCTUAL_RETURN_IF_ERROR(
      Within("policy", CheckScope(tables.policy(), request)));
  if (request.has_knapsack() && tables.policy() == Tables::SCOPE_ALL &&
      tables.values() != Tables::SCOPE_ALL) {
    return InvalidField(
        "policy", "is SCOPE_ALL, but knapsack has only a table of values");
  }
  const bool named = tables.values() == Tables::SCOPE_NAMED ||
                     tables.policy() == Tables::SCOPE_NAMED;
  if (named == !tables.names().empty()) return absl::OkStatus();
  return InvalidField(
      "names", named ? "is required with SCOPE_NAMED"
                     : "has no effect unless values or policy is SCOPE_NAMED");
}

// An error about the request itself calls it `name`.
absl::Status CheckEnvelope(const v1::SolveRequest& request,
                           std::string_view name) {
  if (request.problem_case() == v1::SolveRequest::PROBLEM_NOT_SET) {
    return InvalidField(name, "has no problem; set one, such as routing");
  }
  if (request.grid().ByteSizeLong() > 0) {
    PUNCTUAL_RETURN_IF_ERROR(NeedsGrid("grid", request));
  }
  if (request.grid().has_tolerance()) {
    PUNCTUAL_RETURN_IF_ERROR(
        CheckPositive("grid.tolerance", request.grid().tolerance()));
  }
  return Within("options.tables", CheckTables(request));
}

}  // namespace

absl::Status CheckRequest(const v1::SolveRequest& request,
                          SolveContext& context) {
  PUNCTUAL_RETURN_IF_ERROR(KnownFields(context).Check(request, "request"));
  return CheckEnvelope(request, "request");
}

absl::Status CheckRequest(const v1::EvaluateRequest& request,
                          SolveContext& context) {
  PUNCTUAL_RETURN_IF_ERROR(KnownFields(context).Check(request, "request"));
  const v1::SolveRequest& problem = request.problem();
  PUNCTUAL_RETURN_IF_ERROR(Within("problem", CheckEnvelope(problem, "")));
  if (problem.options().validate_only()) {
    return InvalidField("problem.options.validate_only", "is only for Solve");
  }
  if (request.has_simulation()) {
    PUNCTUAL_RETURN_IF_ERROR(NeedsGrid("simulation", problem));
  }
  return request.plan().has_step() ? NeedsGrid("plan.step", problem)
                                   : absl::OkStatus();
}

}  // namespace punctual::server
