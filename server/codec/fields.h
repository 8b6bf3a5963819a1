// Checks that any message of a request needs. Errors follow core/base/errors.h.

#pragma once

#include <string_view>

#include "absl/status/status.h"
#include "google/protobuf/generated_enum_reflection.h"
#include "google/protobuf/message.h"

namespace punctual::server {

absl::Status Require(std::string_view field, bool present);

// An error if the message, not counting those within it, has a field that this
// server does not know. A newer client would otherwise get the answer to
// another question than the one it asked.
absl::Status CheckKnownFields(const google::protobuf::Message& message);

// For a run of a policy, which may start at `least` or later.
absl::Status CheckRun(int first_step, int last_step, int least);

// For a number that is no value of an enum.
absl::Status UnknownEnumValue(std::string_view field, int number);

// Into an enum of the core that has the same values but for the first, 0.
template <typename Given, typename Enum>
absl::Status DecodeRequiredEnum(std::string_view field, Given given,
                                Enum& out) {
  if (given == 0) return Require(field, false);
  if (google::protobuf::GetEnumDescriptor<Given>()->FindValueByNumber(given) ==
      nullptr) {
    return UnknownEnumValue(field, given);
  }
  out = static_cast<Enum>(given - 1);
  return absl::OkStatus();
}

}  // namespace punctual::server
