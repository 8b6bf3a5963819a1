// Checks that any message of a request needs. Errors follow core/base/errors.h.

#pragma once

#include <string_view>

#include "absl/status/status.h"

namespace punctual::server {

absl::Status Require(std::string_view field, bool present);

// For a run of a policy, which may start at `least` or later.
absl::Status CheckRun(int first_step, int last_step, int least);

// Into an enum of the core that has the same values but for the first, 0.
template <typename Given, typename Enum>
absl::Status DecodeRequiredEnum(std::string_view field, Given given,
                                Enum& out) {
  if (given == 0) return Require(field, false);
  out = static_cast<Enum>(given - 1);
  return absl::OkStatus();
}

}  // namespace punctual::server
