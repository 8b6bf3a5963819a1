#pragma once

#include <cstdint>

namespace punctual::selection {

// Something to take or leave, in whole units. Those taken must weigh at most
// `limit` up to and including this one, which fits by itself. It is a job with
// its deadline, or copies of an item with the capacity.
struct Piece {
  int64_t weight = 0;
  int64_t value = 0;
  int64_t limit = 0;
};

// Whether `one` has more value for its weight.
inline bool IsDenser(const Piece& one, const Piece& other) {
  return __int128{one.value} * other.weight >
         __int128{other.value} * one.weight;
}

}  // namespace punctual::selection
