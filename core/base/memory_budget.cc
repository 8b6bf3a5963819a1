#include "core/base/memory_budget.h"

#include <limits>
#include <utility>

#include "absl/strings/str_cat.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"

namespace punctual {

MemoryBudget::MemoryBudget(size_t limit, std::shared_ptr<MemoryBudget> parent)
    : limit_(limit), parent_(std::move(parent)) {}

absl::Status MemoryBudget::CheckFits(size_t bytes) const {
  const size_t held = used_;
  return bytes <= limit_ - held ? absl::OkStatus() : TooLarge(held, bytes);
}

absl::Status MemoryBudget::Admit(const Estimate& estimate) {
  most_expected_ = used_ + estimate.most_bytes;
  return CheckFits(estimate.bytes);
}

absl::Status MemoryBudget::Charge(size_t bytes) {
  size_t held = used_;
  do {
    if (bytes > limit_ - held) return TooLarge(held, bytes);
  } while (!used_.compare_exchange_weak(held, held + bytes));
  if (parent_ != nullptr && !parent_->Charge(bytes).ok()) {
    used_ -= bytes;
    return absl::UnavailableError(
        "other requests hold the memory that this one needs; try again, or "
        "try another replica");
  }
  size_t peak = peak_;
  while (peak < held + bytes &&
         !peak_.compare_exchange_weak(peak, held + bytes)) {
  }
  return absl::OkStatus();
}

void MemoryBudget::Release(size_t bytes) {
  used_ -= bytes;
  if (parent_ != nullptr) parent_->Release(bytes);
}

absl::Status MemoryBudget::TooLarge(size_t held, size_t wanted) const {
  constexpr size_t kMost = std::numeric_limits<size_t>::max();
  const size_t need = wanted > kMost - held ? kMost : held + wanted;
  return absl::ResourceExhaustedError(absl::StrCat(
      "the request needs ", FormatBytes(need),
      most_expected_ > need ? " to " + FormatBytes(most_expected_) : " or more",
      " of memory and the limit is ", FormatBytes(limit_),
      "; use a larger grid.step, send a smaller problem, or raise the memory "
      "limit"));
}

MemoryCharge::MemoryCharge(std::shared_ptr<MemoryBudget> budget)
    : budget_(std::move(budget)) {}

MemoryCharge::MemoryCharge(MemoryCharge&& other) noexcept
    : budget_(std::move(other.budget_)),
      bytes_(std::exchange(other.bytes_, 0)) {}

MemoryCharge& MemoryCharge::operator=(MemoryCharge&& other) noexcept {
  std::swap(budget_, other.budget_);
  std::swap(bytes_, other.bytes_);
  return *this;
}

MemoryCharge::~MemoryCharge() {
  if (bytes_ > 0) budget_->Release(bytes_);
}

absl::Status MemoryCharge::Add(size_t bytes) {
  PUNCTUAL_RETURN_IF_ERROR(budget_->Charge(bytes));
  bytes_ += bytes;
  return absl::OkStatus();
}

}  // namespace punctual
