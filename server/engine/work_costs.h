// Rough guesses at how long the steps of decoding take, for WorkMeter::Spend.
// They only set how often a call looks for cancellation, and never affect an
// answer.

#pragma once

#include <cstdint>

namespace punctual::server {

inline constexpr int64_t kNanosPerComparison = 20;
inline constexpr int64_t kNanosPerNameLookup = 40;
inline constexpr int64_t kNanosPerInsertion = 100;
inline constexpr int64_t kNanosPerNormalisedByte = 20;
inline constexpr int64_t kNanosPerMessageCheck = 100;
inline constexpr int64_t kNanosPerMessageRead = 200;

}  // namespace punctual::server
