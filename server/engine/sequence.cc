#include "server/engine/sequence.h"

#include "core/base/errors.h"
#include "core/base/status_macros.h"

namespace punctual::server {

absl::StatusOr<std::vector<int>> FindAll(
    std::string_view field,
    const google::protobuf::RepeatedPtrField<std::string>& list,
    const Names& names) {
  PUNCTUAL_RETURN_IF_ERROR(CheckAtMost(field, list.size(), kMaxPlanNames));
  std::vector<int> numbers(list.size());
  for (int i = 0; i < list.size(); ++i) {
    PUNCTUAL_ASSIGN_OR_RETURN(numbers[i],
                              Within(field, i, names.Find("", list[i])));
  }
  return numbers;
}

absl::StatusOr<std::vector<int>> DecodeOrder(const v1::Plan& plan,
                                             const Names& names,
                                             const std::string& other) {
  if (!plan.has_sequence()) {
    return InvalidField("plan",
                        "must be a sequence" + other + " for this problem");
  }
  return FindAll("plan.sequence.order", plan.sequence().order(), names);
}

v1::Plan SequencePlan(
    const google::protobuf::RepeatedPtrField<std::string>& order) {
  v1::Plan plan;
  *plan.mutable_sequence()->mutable_order() = order;
  return plan;
}

}  // namespace punctual::server
