#include "server/engine/fields.h"

#include "absl/strings/str_cat.h"
#include "core/base/errors.h"

namespace punctual::server {

absl::Status Require(std::string_view field, bool present) {
  return present ? absl::OkStatus() : InvalidField(field, "is required");
}

absl::Status CheckRun(int first_step, int last_step, int least) {
  if (first_step < least) {
    return InvalidField(
        "first_step",
        absl::StrCat("is ", first_step, ", must be at least ", least,
                     ", since runs ascend and do not overlap"));
  }
  if (last_step >= first_step) return absl::OkStatus();
  return InvalidField(
      "last_step",
      absl::StrCat("is ", last_step, ", must be at least first_step, which is ",
                   first_step));
}

}  // namespace punctual::server
