#include "server/engine/validation.h"

#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "server/engine/options.h"
#include "server/engine/task.h"
#include "server/engine/work_costs.h"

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

  // An error about the whole message has the path `name`.
  absl::Status Check(const google::protobuf::Message& message,
                     std::string_view name = "") {
    if (!meter_.Spend(kNanosPerMessageCheck)) return context_.error();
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
  // A field to inspect. For a member of a oneof it stands for the whole oneof,
  // of which only the member that is set is inspected.
  struct Place {
    const FieldDescriptor* field;
    const google::protobuf::OneofDescriptor* oneof;
  };

  static bool MayHoldUnknown(const FieldDescriptor& field) {
    const FieldDescriptor::Type type = field.type();
    return type == FieldDescriptor::TYPE_MESSAGE ||
           type == FieldDescriptor::TYPE_ENUM;
  }

  // Returns the fields of a message that can hold something unknown. They are
  // cached by type, since a request may have millions of messages.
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
    if (!meter_.Spend(kNanosPerComparison)) return context_.error();
    if (field.enum_type()->FindValueByNumber(number) != nullptr) {
      return absl::OkStatus();
    }
    return InvalidField(
        "", absl::StrCat("is ", number, ", which this server does not know"));
  }

  SolveContext& context_;
  WorkMeter meter_;
  // A std::map keeps its entries in place while the recursion adds others.
  std::map<const google::protobuf::Reflection*, std::vector<Place>> places_;
};

absl::Status RequireGrid(std::string_view field, const ProblemModule& module) {
  if (module.traits.has_grid) return absl::OkStatus();
  return InvalidField(field, "has no effect, since nothing in " +
                                 ProblemName(module.kind) +
                                 " is rounded to steps");
}

absl::Status CheckNamedScope(std::string_view field, Tables::Scope scope,
                             ProblemList problems,
                             const ProblemModule& module) {
  if (scope != Tables::SCOPE_NAMED || module.traits.has_named_scope) {
    return absl::OkStatus();
  }
  std::vector<std::string> names;
  for (const ProblemModule* other : problems) {
    if (other->traits.has_named_scope)
      names.push_back(ProblemName(other->kind));
  }
  return InvalidField(field,
                      "SCOPE_NAMED is only for " + absl::StrJoin(names, ", "));
}

absl::Status CheckTables(const Tables& tables, ProblemList problems,
                         const ProblemModule& module) {
  PUNCTUAL_RETURN_IF_ERROR(
      CheckNamedScope("values", tables.values(), problems, module));
  PUNCTUAL_RETURN_IF_ERROR(
      CheckNamedScope("policy", tables.policy(), problems, module));
  if (module.traits.tables == Traits::Tables::kNone) {
    PUNCTUAL_RETURN_IF_ERROR(
        RefuseFullTables(tables, ProblemName(module.kind)));
  }
  if (module.traits.tables == Traits::Tables::kValues &&
      tables.policy() == Tables::SCOPE_ALL &&
      tables.values() != Tables::SCOPE_ALL) {
    return InvalidField("policy", "is SCOPE_ALL, but " +
                                      ProblemName(module.kind) +
                                      " has only a table of values");
  }
  const bool named = tables.values() == Tables::SCOPE_NAMED ||
                     tables.policy() == Tables::SCOPE_NAMED;
  if (named == !tables.names().empty()) return absl::OkStatus();
  return InvalidField(
      "names", named ? "is required with SCOPE_NAMED"
                     : "has no effect unless values or policy is SCOPE_NAMED");
}

// Checks the fields around the problem. An error about the whole request has
// the path `name`.
absl::Status CheckEnvelope(ProblemList problems,
                           const v1::SolveRequest& request,
                           std::string_view name) {
  const ProblemModule* module = FindModule(problems, request.problem_case());
  if (module == nullptr) {
    return InvalidField(name, "has no problem; set one, such as " +
                                  ProblemName(problems.front()->kind));
  }
  if (request.grid().ByteSizeLong() > 0) {
    PUNCTUAL_RETURN_IF_ERROR(RequireGrid("grid", *module));
  }
  if (request.grid().has_tolerance()) {
    PUNCTUAL_RETURN_IF_ERROR(
        CheckPositive("grid.tolerance", request.grid().tolerance()));
  }
  return Within("options.tables",
                CheckTables(request.options().tables(), problems, *module));
}

}  // namespace

absl::Status CheckRequest(ProblemList problems, const v1::SolveRequest& request,
                          SolveContext& context) {
  PUNCTUAL_RETURN_IF_ERROR(KnownFields(context).Check(request, "request"));
  return CheckEnvelope(problems, request, "request");
}

absl::Status CheckRequest(ProblemList problems,
                          const v1::EvaluateRequest& request,
                          SolveContext& context) {
  PUNCTUAL_RETURN_IF_ERROR(KnownFields(context).Check(request, "request"));
  const v1::SolveRequest& problem = request.problem();
  PUNCTUAL_RETURN_IF_ERROR(
      Within("problem", CheckEnvelope(problems, problem, "")));
  if (problem.options().validate_only()) {
    return InvalidField("problem.options.validate_only", "is only for Solve");
  }
  const ProblemModule& module = *FindModule(problems, problem.problem_case());
  if (request.has_simulation()) {
    PUNCTUAL_RETURN_IF_ERROR(RequireGrid("simulation", module));
  }
  return request.plan().has_step() ? RequireGrid("plan.step", module)
                                   : absl::OkStatus();
}

absl::Status CheckRequest(ProblemList problems,
                          const v1::BacktestRequest& request,
                          SolveContext& context) {
  PUNCTUAL_RETURN_IF_ERROR(KnownFields(context).Check(request, "request"));
  const v1::SolveRequest& problem = request.problem();
  PUNCTUAL_RETURN_IF_ERROR(
      Within("problem", CheckEnvelope(problems, problem, "")));
  if (FindModule(problems, problem.problem_case())->backtest == nullptr) {
    return InvalidField("problem." + ProblemName(problem.problem_case()),
                        "has no back-test");
  }
  for (const auto& [field, is_given] :
       {std::pair("problem.grid.interval", problem.grid().interval()),
        {"problem.grid.tolerance", problem.grid().has_tolerance()},
        {"problem.options.validate_only", problem.options().validate_only()},
        {"problem.options.tables", problem.options().has_tables()}}) {
    if (is_given) return InvalidField(field, "is not allowed in a back-test");
  }
  return absl::OkStatus();
}

}  // namespace punctual::server
