// The 0/1 item that knapsack and job selection problems are both reduced to.

#pragma once

#include <cstdint>

namespace punctual::selection {

// An item to take or leave, in whole units. If it is taken, it and the taken
// pieces before it must weigh at most `limit`; alone it always fits. A piece is
// a job with its deadline as the limit, or copies of a knapsack item with the
// capacity as the limit.
struct Piece {
  int64_t weight = 0;
  int64_t value = 0;
  int64_t limit = 0;
};

// Whether `one` has more value per unit of weight than `other`.
inline bool IsDenser(const Piece& one, const Piece& other) {
  return __int128{one.value} * other.weight >
         __int128{other.value} * one.weight;
}

}  // namespace punctual::selection
