#include "server/engine/policy_runs.h"

#include <cstdint>

#include "absl/strings/str_cat.h"
#include "core/base/errors.h"

namespace punctual::server {

absl::Status CheckRun(int first_step, int last_step, int min_step) {
  if (first_step < min_step) {
    return InvalidField(
        "first_step",
        absl::StrCat("is ", first_step, ", must be at least ", min_step,
                     ", since runs ascend and do not overlap"));
  }
  if (last_step >= first_step) return absl::OkStatus();
  return InvalidField(
      "last_step",
      absl::StrCat("is ", last_step, ", must be at least first_step, which is ",
                   first_step));
}

absl::Status CheckExtension(int extends_to_step, int last_step) {
  if (extends_to_step > last_step) return absl::OkStatus();
  return InvalidField(
      "extends_to_step",
      absl::StrCat("is ", extends_to_step, ", must be at least ",
                   int64_t{last_step} + 1, " to reach beyond the runs"));
}

}  // namespace punctual::server
