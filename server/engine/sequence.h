// Converts between lists of names in a plan and lists of indices.

#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "punctual/v1/evaluation.pb.h"
#include "server/engine/names.h"

namespace punctual::server {

inline constexpr size_t kMaxPlanNames = 1'000'000;

// Returns the index of each name in `list`, or an error about `field`.
absl::StatusOr<std::vector<int>> FindAll(
    std::string_view field,
    const google::protobuf::RepeatedPtrField<std::string>& list,
    const Names& names);

// Decodes a plan that must be a sequence. `other` completes the error with the
// other kind of plan that the problem takes, such as " or a path".
absl::StatusOr<std::vector<int>> DecodeOrder(const v1::Plan& plan,
                                             const Names& names,
                                             const std::string& other = "");

// Returns the plan whose sequence is `order`.
v1::Plan SequencePlan(
    const google::protobuf::RepeatedPtrField<std::string>& order);

}  // namespace punctual::server
