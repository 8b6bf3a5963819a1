#include "core/base/arena.h"

#include <sys/mman.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>

#include "core/base/errors.h"

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/asan_interface.h>
#else
#define ASAN_POISON_MEMORY_REGION(address, size) static_cast<void>(address)
#define ASAN_UNPOISON_MEMORY_REGION(address, size) static_cast<void>(address)
#endif

namespace punctual {
namespace {

constexpr size_t kSmallestSlab = size_t{16} << 10;
constexpr size_t kHugePage = size_t{2} << 20;
constexpr size_t kLargestSharedSlab = 8 * kHugePage;
// A new slab is 1/kFraction of all slabs before it, and a request above
// 1/kFraction of a slab gets a slab of its own. Both rules bound the waste.
constexpr size_t kFraction = 8;

#ifdef __SANITIZE_ADDRESS__
constexpr size_t kRedZone = Arena::kAlignment;
#else
constexpr size_t kRedZone = 0;
#endif

size_t RoundUp(size_t bytes, size_t unit) {
  return (bytes + unit - 1) / unit * unit;
}

std::byte* AllocateZeroed(size_t bytes) {
  if (bytes < kHugePage) {
    void* memory = std::aligned_alloc(Arena::kAlignment, bytes);
    if (memory != nullptr) std::memset(memory, 0, bytes);
    return static_cast<std::byte*>(memory);
  }
  void* memory = mmap(nullptr, bytes, PROT_READ | PROT_WRITE,
                      MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) return nullptr;
#ifdef MADV_HUGEPAGE
  madvise(memory, bytes, MADV_HUGEPAGE);  // Only advice: failure is harmless.
#endif
  return static_cast<std::byte*>(memory);
}

}  // namespace

Arena::Arena(const SolveContext& context, size_t expected_bytes)
    : charge_(context.memory()), expected_bytes_(expected_bytes) {}

size_t Arena::Footprint(size_t bytes) {
  return RoundUp(std::max<size_t>(bytes, 1), kAlignment) + kRedZone;
}

size_t Arena::MaxCharged(size_t footprint) {
  return footprint + footprint / 3 + kSmallestSlab;
}

void Arena::SlabDeleter::operator()(std::byte* slab) const {
  ASAN_UNPOISON_MEMORY_REGION(slab, bytes);
  if (bytes < kHugePage) {
    std::free(slab);
  } else {
    munmap(slab, bytes);
  }
}

void* Arena::AllocateBytes(size_t bytes, SolveContext& context) {
  const size_t footprint = Footprint(bytes);
  if (footprint > room_) {
    size_t slab_bytes =
        std::clamp(std::max(charge_.bytes(), expected_bytes_) / kFraction,
                   kSmallestSlab, kLargestSharedSlab);
    slab_bytes -=
        slab_bytes % (slab_bytes < kHugePage ? kAlignment : kHugePage);
    const bool alone = footprint > slab_bytes / kFraction;
    std::byte* slab = AddSlab(alone ? footprint : slab_bytes, context);
    if (slab == nullptr) return nullptr;
    if (alone) {
      ASAN_UNPOISON_MEMORY_REGION(slab, bytes);
      return slab;
    }
    next_ = slab;
    room_ = slab_bytes;
  }
  std::byte* result = next_;
  next_ += footprint;
  room_ -= footprint;
  ASAN_UNPOISON_MEMORY_REGION(result, bytes);
  return result;
}

std::byte* Arena::AddSlab(size_t bytes, SolveContext& context) {
  if (!context.Charge(charge_, bytes)) return nullptr;
  std::byte* slab = AllocateZeroed(bytes);
  if (slab == nullptr) {
    context.Interrupt(absl::ResourceExhaustedError(
        "the system refused " + FormatBytes(bytes) + " of memory"));
    return nullptr;
  }
  slabs_.emplace_back(slab, SlabDeleter{bytes});
  ASAN_POISON_MEMORY_REGION(slab, bytes);
  return slab;
}

}  // namespace punctual
