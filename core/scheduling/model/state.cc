#include "core/scheduling/model/state.h"

#include <utility>

#include "core/scheduling/work_costs.h"

namespace punctual::scheduling {

StateIndex::StateIndex(int jobs, int machines, const WorkLimit& work_limit)
    : words_(sets::WordsFor(jobs)),
      stride_(words_ + machines + 1),
      keys_(work_limit),
      slots_(work_limit) {}

StateIndex::Key StateIndex::Pack(const State& state) const {
  Key key(stride_);
  std::ranges::copy(state.left, key.begin());
  for (size_t at = words_; const auto [job, age] : state.running) {
    key[at++] = static_cast<uint64_t>(job + 1) << 32 | age;
  }
  key.back() = state.time;
  return key;
}

State StateIndex::operator[](uint32_t number) const {
  const std::span<const uint64_t> key = KeyOf(number);
  State state;
  state.time = static_cast<int64_t>(key.back());
  state.left.assign(key.data(), key.data() + words_);
  for (size_t at = words_; at + 1 < stride_ && key[at] != 0; ++at) {
    state.running.push_back(
        {static_cast<int>(key[at] >> 32) - 1, static_cast<Steps>(key[at])});
  }
  return state;
}

uint32_t& StateIndex::SlotFor(std::span<const uint64_t> key) const {
  uint64_t hash = 0;
  for (const uint64_t word : key) {
    hash = (hash ^ word) * 0x9e3779b97f4a7c15;
    hash ^= hash >> 32;
  }
  for (;; ++hash) {
    uint32_t& slot = slots_[hash & (slots_.size() - 1)];
    if (slot == 0 || sets::AreEqual(KeyOf(slot - 1), key)) return slot;
  }
}

std::optional<uint32_t> StateIndex::Find(const State& state) const {
  if (slots_.size() == 0) return std::nullopt;
  const uint32_t slot = SlotFor(Pack(state));
  return slot == 0 ? std::nullopt : std::optional(slot - 1);
}

bool StateIndex::Grow(WorkLimit& work_limit) {
  constexpr size_t kMaxSlots = size_t{1} << 31;
  constexpr size_t kBlock = 64;
  const size_t count = std::max(2 * slots_.size(), kBlock);
  Buffer<uint32_t> other(work_limit);
  if (count > kMaxSlots || !other.Resize(count, work_limit)) return false;
  for (size_t first = 0; first < count; first += kBlock) {
    if (!work_limit.Spend(kBlock)) return false;
    std::fill_n(&other[first], kBlock, 0);
  }
  std::swap(slots_, other);
  for (uint32_t number = 0; number < size(); ++number) {
    if (!work_limit.Spend(kEffortPerStateRehashed)) {
      std::swap(slots_, other);
      return false;
    }
    SlotFor(KeyOf(number)) = number + 1;
  }
  return true;
}

std::optional<uint32_t> StateIndex::Add(const State& state,
                                        WorkLimit& work_limit) {
  if (2 * size() >= slots_.size() && !Grow(work_limit)) return std::nullopt;
  const Key key = Pack(state);
  uint32_t& slot = SlotFor(key);
  if (slot == 0) {
    if (!keys_.Resize(keys_.size() + stride_, work_limit)) return std::nullopt;
    std::ranges::copy(key, &keys_[keys_.size() - stride_]);
    slot = static_cast<uint32_t>(size());
  }
  return slot - 1;
}

}  // namespace punctual::scheduling
