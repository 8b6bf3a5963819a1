#pragma once

#include <cassert>
#include <cstdlib>
#include <memory>
#include <span>
#include <type_traits>
#include <utility>

#include "core/base/work_limit.h"

namespace punctual {

// A growing array whose memory is charged to the request's budget. New entries
// are not initialised. It grows by realloc, which moves a large block's pages
// and copies nothing.
template <typename T>
class Buffer {
 public:
  static_assert(std::is_trivially_copyable_v<T>);

  explicit Buffer(const WorkLimit& work_limit)
      : charge_(work_limit.context().memory()) {}

  // Resize and Append return false, and change nothing, if memory is refused.
  [[nodiscard]] bool Resize(size_t size, WorkLimit& work_limit) {
    if (size > capacity() && !Grow(size + size / 8 + 16, work_limit))
      return false;
    size_ = size;
    return true;
  }

  [[nodiscard]] bool Append(const T& entry, WorkLimit& work_limit) {
    if (!Resize(size_ + 1, work_limit)) return false;
    (*this)[size_ - 1] = entry;
    return true;
  }

  void Truncate(size_t size) {
    assert(size <= size_);
    size_ = size;
  }

  // Releases the capacity beyond `size()`.
  void Trim() {
    if (size_ > 0 && size_ < capacity() && Reallocate(size_)) {
      charge_.Remove(charge_.bytes() - size_ * sizeof(T));
    }
  }

  size_t size() const { return size_; }
  T* data() const { return data_.get(); }
  T& operator[](size_t index) const {
    assert(index < size_);
    return data()[index];
  }
  std::span<T> span() const { return {data(), size_}; }

 private:
  struct Free {
    void operator()(T* data) const { std::free(data); }
  };

  size_t capacity() const { return charge_.bytes() / sizeof(T); }

  bool Grow(size_t count, WorkLimit& work_limit) {
    const size_t more = count * sizeof(T) - charge_.bytes();
    if (!work_limit.Charge(charge_, more)) return false;
    if (Reallocate(count)) return true;
    charge_.Remove(more);
    return false;
  }

  bool Reallocate(size_t count) {
    T* const old = data_.release();
    T* const moved = static_cast<T*>(std::realloc(old, count * sizeof(T)));
    data_.reset(moved == nullptr ? old : moved);
    return moved != nullptr;
  }

  MemoryCharge charge_;
  std::unique_ptr<T, Free> data_;
  size_t size_ = 0;
};

}  // namespace punctual
