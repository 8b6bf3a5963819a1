#include "server/queue/admission.h"

#include <algorithm>

#include "core/base/errors.h"
#include "server/config.h"

namespace punctual::server {

absl::Status Admission::Pass::AddRequest(size_t bytes) {
  // gRPC's state for a call, and ours.
  constexpr size_t kBytesPerCall = size_t{24} << 10;
  if (bytes > admission_->most_request_bytes()) {
    return admission_->TooLarge(FormatBytes(bytes));
  }
  return charge_.Add(kBytesPerCall + bytes).ok() ? absl::OkStatus()
                                                 : BusyError();
}

absl::StatusOr<Admission::Pass> Admission::Enter() {
  if (closed_) return StoppingError();
  int taken = places_taken_;
  do {
    if (taken >= places_) return BusyError();
  } while (!places_taken_.compare_exchange_weak(taken, taken + 1));
  return Pass(*this);
}

size_t Admission::most_request_bytes() const {
  return std::min(kMaxRequestBytes, memory_->limit() / 4 * 3);
}

absl::Status Admission::TooLarge(const std::string& size) const {
  const bool for_memory = most_request_bytes() < kMaxRequestBytes;
  return absl::ResourceExhaustedError(
      "the request has " + size + " and the limit is " +
      FormatBytes(most_request_bytes()) + "; send a smaller problem, or " +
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
