#include "core/base/out_of_memory.h"

#include "absl/strings/cord.h"

namespace punctual {
namespace {

constexpr const char* kShortfallPayload = "punctual/memory_shortfall";

}  // namespace

absl::Status OutOfMemoryError(const std::string& shortfall) {
  absl::Status status = absl::ResourceExhaustedError(
      shortfall + "; send a smaller problem, or raise the memory limit");
  status.SetPayload(kShortfallPayload, absl::Cord(shortfall));
  return status;
}

absl::Status SuggestLargerStep(absl::Status status) {
  const auto shortfall = status.GetPayload(kShortfallPayload);
  if (!shortfall.has_value()) return status;
  return absl::ResourceExhaustedError(
      std::string(*shortfall) +
      "; use a larger grid.step, send a smaller problem, or raise the memory "
      "limit");
}

}  // namespace punctual
