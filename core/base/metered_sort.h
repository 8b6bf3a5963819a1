#pragma once

#include <algorithm>
#include <utility>

#include "core/base/buffer.h"

namespace punctual {

// A merge sort that checks the work limit as it goes, so that it can be
// interrupted. Returns false if time or memory runs out, which leaves the
// entries undefined.
template <typename T>
[[nodiscard]] bool MeteredSort(Buffer<T>& entries, WorkLimit& work_limit) {
  constexpr size_t kBlock = 1 << 14;
  constexpr int64_t kEffortPerEntrySorted = 60;
  constexpr int64_t kEffortPerEntryMerged = 8;
  const size_t size = entries.size();
  for (size_t first = 0; first < size; first += kBlock) {
    const std::span<T> block =
        entries.span().subspan(first, std::min(kBlock, size - first));
    if (!work_limit.Spend(kEffortPerEntrySorted * std::ssize(block)))
      return false;
    std::sort(block.begin(), block.end());
  }
  Buffer<T> merged(work_limit);
  for (size_t run = kBlock; run < size; run *= 2) {
    if (!merged.Resize(size, work_limit)) return false;
    for (size_t out = 0; out < size;) {
      const size_t middle = std::min(out + run, size);
      const size_t end = std::min(middle + run, size);
      for (size_t left = out, right = middle; out < end; ++out) {
        if (out % kBlock == 0 &&
            !work_limit.Spend(kEffortPerEntryMerged * kBlock))
          return false;
        const bool from_right =
            left == middle || (right < end && entries[right] < entries[left]);
        merged[out] = entries[from_right ? right++ : left++];
      }
    }
    std::swap(entries, merged);
  }
  return true;
}

}  // namespace punctual
