#include "server/queue/admission.h"

#include <algorithm>

#include "core/base/errors.h"
#include "server/config.h"

namespace punctual::server {

absl::Status Admission::Slot::AddRequest(size_t bytes) {
  // The memory of gRPC's state for a call, and of ours.
  constexpr size_t kBytesPerCall = size_t{24} << 10;
  if (bytes > admission_->max_request_bytes()) {
    return admission_->TooLarge(FormatBytes(bytes));
  }
  return charge_.Add(kBytesPerCall + bytes).ok() ? absl::OkStatus()
                                                 : BusyError();
}

absl::StatusOr<Admission::Slot> Admission::Enter() {
  if (closed_) return StoppingError();
  int taken = slots_taken_;
  do {
    if (taken >= slot_count_) return BusyError();
  } while (!slots_taken_.compare_exchange_weak(taken, taken + 1));
  return Slot(*this);
}

size_t Admission::max_request_bytes() const {
  return std::min(kMaxRequestBytes, memory_->limit() / 4 * 3);
}

absl::Status Admission::TooLarge(const std::string& size) const {
  const bool for_memory = max_request_bytes() < kMaxRequestBytes;
  return absl::ResourceExhaustedError(
      "the request has " + size + " and the limit is " +
      FormatBytes(max_request_bytes()) + "; send a smaller problem, or " +
      (for_memory ? "raise the memory limit" : "summarise its observations"));
}

absl::Status BusyError() {
  return absl::UnavailableError(
      "the server is busy; try again, or try another replica");
}

absl::Status StoppingError() {
  return absl::UnavailableError("the server is stopping; try another replica");
}

}  // namespace punctual::server
