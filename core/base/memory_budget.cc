#include "core/base/memory_budget.h"

#include <algorithm>
#include <cassert>
#include <limits>
#include <utility>

#include "absl/strings/str_cat.h"
#include "core/base/errors.h"
#include "core/base/out_of_memory.h"
#include "core/base/status_macros.h"

namespace punctual {

MemoryBudget::MemoryBudget(size_t limit, std::shared_ptr<MemoryBudget> parent)
    : limit_(limit), parent_(std::move(parent)) {}

MemoryBudget::~MemoryBudget() { Hold(0, 0); }

absl::Status MemoryBudget::CheckFits(size_t bytes) const {
  const size_t held = used_;
  return bytes <= limit_ - held ? absl::OkStatus() : TooLarge(held, bytes);
}

absl::Status MemoryBudget::Admit(const Estimate& estimate) {
  const std::lock_guard lock(mutex_);
  most_expected_ = used_ + estimate.most_bytes;
  PUNCTUAL_RETURN_IF_ERROR(CheckFits(estimate.bytes));
  const size_t need = used_ + estimate.bytes;
  return Hold(used_, std::max(reserved_, need)) ? absl::OkStatus()
                                                : NoteShortage(need);
}

bool MemoryBudget::Reserve(size_t bytes) {
  const std::lock_guard lock(mutex_);
  return Hold(used_, bytes);
}

MemoryBudget::Shortage MemoryBudget::shortage() const {
  const std::lock_guard lock(mutex_);
  return shortage_;
}

absl::Status MemoryBudget::Charge(size_t bytes) {
  const std::lock_guard lock(mutex_);
  PUNCTUAL_RETURN_IF_ERROR(CheckFits(bytes));
  if (!Hold(used_ + bytes, reserved_)) return NoteShortage(used_ + bytes);
  peak_ = std::max<size_t>(peak_, used_);
  return absl::OkStatus();
}

void MemoryBudget::Release(size_t bytes) {
  const std::lock_guard lock(mutex_);
  Hold(used_ - bytes, reserved_);
}

bool MemoryBudget::Hold(size_t used, size_t reserved) {
  const size_t before = std::max<size_t>(used_, reserved_);
  const size_t after = std::max(used, reserved);
  if (parent_ != nullptr && after > before &&
      !parent_->Charge(after - before).ok()) {
    return false;
  }
  if (parent_ != nullptr && after < before) parent_->Release(before - after);
  used_ = used;
  reserved_ = reserved;
  return true;
}

absl::Status MemoryBudget::NoteShortage(size_t need) {
  size_t likely = need + std::min(need, limit_ - need);
  if (most_expected_ >= need) likely = std::min<size_t>(likely, most_expected_);
  shortage_ = {need, likely};
  return absl::UnavailableError(
      "other requests hold the memory that this one needs");
}

absl::Status MemoryBudget::TooLarge(size_t held, size_t wanted) const {
  constexpr size_t kMax = std::numeric_limits<size_t>::max();
  const size_t need = wanted > kMax - held ? kMax : held + wanted;
  return OutOfMemoryError(absl::StrCat(
      "the request needs ", FormatBytes(need),
      most_expected_ > need ? " to " + FormatBytes(most_expected_) : " or more",
      " of memory and the limit is ", FormatBytes(limit_)));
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

void MemoryCharge::Remove(size_t bytes) {
  assert(bytes <= bytes_);
  budget_->Release(bytes);
  bytes_ -= bytes;
}

}  // namespace punctual
