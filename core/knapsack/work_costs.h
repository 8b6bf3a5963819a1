// Guesses at the nanoseconds that the steps of a stochastic knapsack take. They
// only decide how often a WorkMeter looks at the clock: see
// core/base/work_limit.h.

#pragma once

#include <cstdint>

namespace punctual::knapsack {

// Checking and summarising the items.
inline constexpr int64_t kNanosPerItemChecked = 10'000;
inline constexpr int64_t kNanosPerItemProfile = 100;
inline constexpr int64_t kNanosPerStepSummarised = 4;
inline constexpr int64_t kNanosPerStepScreened = 3;

// Listing the stages, by the bytes that they take, and following the policy
// through them.
inline constexpr int64_t kNanosPerStageByte = 10;
inline constexpr int64_t kNanosPerStageListed = 100;
inline constexpr int64_t kNanosPerMoveFollowed = 20;

// The dynamic programs and the final check. Convolutions count their own work.
inline constexpr int64_t kNanosPerRenewalStep = 10;
inline constexpr int64_t kNanosPerItemRanked = 5;
inline constexpr int64_t kNanosPerRankSwap = 2;
inline constexpr int64_t kNanosPerStepImproved = 3;
inline constexpr int64_t kNanosPerStepChecked = 5;

// Translating a plan for evaluation.
inline constexpr int64_t kNanosPerStateTranslated = 1000;
inline constexpr int64_t kNanosPerMoveTranslated = 100;

}  // namespace punctual::knapsack
