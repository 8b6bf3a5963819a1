// Caps: the limits that a solver sets on its own work, such as a step budget,
// the width of a shortlist, or the size at which it changes method.
//
// A cap may cost speed or a proof, but never the truth of an answer. Instances
// that a brute force can check are too small to reach one, so tests shrink
// them (tests/support/shrunk_caps.h), and fail if some cap is never reached.
// A limit on input, which users see as an error, is a plain constant instead.

#pragma once

#include <atomic>
#include <cstdint>
#include <span>
#include <string_view>

// Defines a cap at namespace scope in a source file. `name` is "folder.what",
// and `shrunk` is a value that the smallest instances reach.
#define PUNCTUAL_DEFINE_CAP(variable, name, value, shrunk) \
  constinit ::punctual::Cap variable(name, value, shrunk); \
  const ::punctual::Cap::Registration variable##Registration(variable)

namespace punctual {

// One cap, as defined by PUNCTUAL_DEFINE_CAP. Thread-safe.
class Cap {
 public:
  // Adds a cap to `All()`.
  struct Registration {
    explicit Registration(Cap& cap);
  };

  constexpr Cap(std::string_view name, int64_t value, int64_t shrunk)
      : name_(name), full_(value), shrunk_(shrunk), value_(value) {}

  // Whether `amount` is more than the cap, which then counts as reached.
  template <typename T>
  bool IsExceededBy(T amount) const {
    if (amount <= static_cast<T>(value())) return false;
    MarkReached();
    return true;
  }

  // The lesser of `amount` and the cap.
  template <typename T>
  T Clamp(T amount) const {
    return IsExceededBy(amount) ? static_cast<T>(value()) : amount;
  }

  // The cap's value, from which a caller may derive a limit of its own. That
  // caller calls MarkReached when it finds its limit exceeded.
  int64_t value() const { return value_.load(std::memory_order_relaxed); }

  void MarkReached() const {
    // Reading first spares threads a contended write.
    if (!was_reached()) reached_.store(true, std::memory_order_relaxed);
  }

  // The members below are for tests. Call them only while no solve is running.

  static std::span<Cap* const> All();

  std::string_view name() const { return name_; }
  bool was_reached() const { return reached_.load(std::memory_order_relaxed); }
  void ForgetReached() { reached_ = false; }
  void SetShrunk(bool is_shrunk) { value_ = is_shrunk ? shrunk_ : full_; }

 private:
  const std::string_view name_;
  const int64_t full_;
  const int64_t shrunk_;
  std::atomic<int64_t> value_;
  mutable std::atomic<bool> reached_ = false;
};

}  // namespace punctual
