#include "server/engine/fields.h"

#include "core/base/errors.h"

namespace punctual::server {

absl::Status Require(std::string_view field, bool present) {
  return present ? absl::OkStatus() : InvalidField(field, "is required");
}

}  // namespace punctual::server
