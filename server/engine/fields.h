// Checks of the single fields of a request. Errors follow core/base/errors.h.

#pragma once

#include <string_view>

#include "absl/status/status.h"

namespace punctual::server {

// Returns an error about `field` unless it is present.
absl::Status Require(std::string_view field, bool present);

// Converts an enum of the API to one of the core that has the same values in
// the same order, but without the first, UNSPECIFIED, which is an error.
template <typename Given, typename Enum>
absl::Status DecodeRequiredEnum(std::string_view field, Given given,
                                Enum& out) {
  if (given == 0) return Require(field, false);
  out = static_cast<Enum>(given - 1);
  return absl::OkStatus();
}

}  // namespace punctual::server
