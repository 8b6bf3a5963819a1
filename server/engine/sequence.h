// Lists of names in a plan.

#pragma once

#include <string>
#include <vector>

#include "punctual/v1/evaluation.pb.h"
#include "server/engine/names.h"

namespace punctual::server {

inline constexpr size_t kMaxPlanNames = 1'000'000;

absl::StatusOr<std::vector<int>> FindAll(
    std::string_view field,
    const google::protobuf::RepeatedPtrField<std::string>& list,
    const Names& names);

// `other` is the kind of plan that the problem takes besides a sequence.
absl::StatusOr<std::vector<int>> DecodeOrder(const v1::Plan& plan,
                                             const Names& names,
                                             const std::string& other = "");

}  // namespace punctual::server
