// Runs a check with the solvers' caps shrunk, so that instances small enough
// for a brute force meet what only large ones otherwise do.

#pragma once

#include <gmock/gmock.h>

#include <string>
#include <string_view>

#include "core/base/cap.h"
#include "tests/support/checks.h"

namespace punctual::testing {

// Shrinks caps for as long as it lives. One cap can hide another, so a third of
// the time it shrinks them all, and otherwise a random half.
class ShrunkCaps {
 public:
  explicit ShrunkCaps(uint32_t seed) {
    for (Cap* cap : Cap::All()) {
      // By name, so that the choice does not depend on what else is linked.
      uint64_t hash = seed;
      for (const char letter : cap->name())
        hash = (hash ^ hash >> 29 ^ letter) * 0x9E3779B97F4A7C15;
      cap->SetShrunk(seed % 3 == 0 || hash >> 63 == 1);
    }
  }
  ShrunkCaps(const ShrunkCaps&) = delete;
  ShrunkCaps& operator=(const ShrunkCaps&) = delete;
  ~ShrunkCaps() {
    for (Cap* cap : Cap::All()) cap->SetShrunk(false);
  }
};

// As ForSeeds, under shrunk caps. It fails unless the checks between them reach
// every cap of `folder`, such as "tour".
template <typename Check>
void ForSeedsReachingCapsOf(std::string_view folder, int count, Check check) {
  for (Cap* cap : Cap::All()) cap->ForgetReached();
  uint32_t seed = 0;
  ForSeeds(count, [&](Random& random) {
    const ShrunkCaps shrunk(seed++);
    check(random);
  });
  if (::testing::Test::HasFailure()) return;
  int caps = 0;
  for (const Cap* cap : Cap::All()) {
    if (!cap->name().starts_with(std::string(folder) + ".")) continue;
    ++caps;
    EXPECT_TRUE(cap->was_reached()) << "no instance reached " << cap->name();
  }
  EXPECT_GT(caps, 0) << folder << " has no caps";
}

}  // namespace punctual::testing
