// Bit sets of elements. A set of up to 64 elements is one word, and loops over
// a span whose length is known to be 1 compile to single instructions.

#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace punctual::sets {

using Word = uint64_t;
using Set = std::vector<Word>;
using SetView = std::span<const Word>;

inline size_t WordsFor(int elements) {
  return std::max(1, (elements + 63) / 64);
}

inline bool Contains(SetView set, int element) {
  return (set[element >> 6] >> (element & 63) & 1) != 0;
}
inline void Insert(std::span<Word> set, int element) {
  set[element >> 6] |= Word{1} << (element & 63);
}
inline void Erase(std::span<Word> set, int element) {
  set[element >> 6] &= ~(Word{1} << (element & 63));
}
inline void Assign(std::span<Word> set, SetView other) {
  if (other.size() == 1) {
    set[0] = other[0];
  } else {
    std::ranges::copy(other, set.begin());
  }
}
inline void Unite(std::span<Word> set, SetView other) {
  for (size_t i = 0; i < other.size(); ++i) set[i] |= other[i];
}

inline bool IsSubset(SetView part, SetView whole) {
  for (size_t i = 0; i < part.size(); ++i) {
    if ((part[i] & ~whole[i]) != 0) return false;
  }
  return true;
}

inline bool AreEqual(SetView left, SetView right) {
  for (size_t i = 0; i < left.size(); ++i) {
    if (left[i] != right[i]) return false;
  }
  return true;
}

// A total order on sets: the set that has the lowest element in which two sets
// differ comes first. Adding the same new element to both sets preserves their
// order.
inline bool ComesFirst(SetView left, SetView right) {
  for (size_t i = 0; i < left.size(); ++i) {
    const Word differences = left[i] ^ right[i];
    if (differences != 0) return (differences & -differences & left[i]) != 0;
  }
  return false;
}

// Calls `visit` with the index of each bit in word(0), ... word(words - 1).
template <typename WordAt, typename Visit>
void ForEachBit(size_t words, WordAt word, Visit visit) {
  for (size_t i = 0; i < words; ++i) {
    for (Word bits = word(i); bits != 0; bits &= bits - 1) {
      visit(static_cast<int>(64 * i) + std::countr_zero(bits));
    }
  }
}

template <typename Visit>
void ForEachMember(SetView set, Visit visit) {
  ForEachBit(set.size(), [&](size_t i) { return set[i]; }, visit);
}

// Visits the members of `whole` that are not in `part`.
template <typename Visit>
void ForEachOutside(SetView part, SetView whole, Visit visit) {
  ForEachBit(part.size(), [&](size_t i) { return whole[i] & ~part[i]; }, visit);
}

// A binary relation, stored as one set for each element.
class Relation {
 public:
  explicit Relation(int elements)
      : words_(WordsFor(elements)), bits_(words_ * elements) {}

  static size_t BytesFor(int elements) {
    return sizeof(Word) * WordsFor(elements) * elements;
  }

  SetView operator[](int element) const {
    return {bits_.data() + words_ * element, words_};
  }
  std::span<Word> operator[](int element) {
    return {bits_.data() + words_ * element, words_};
  }

 private:
  size_t words_;
  std::vector<Word> bits_;
};

}  // namespace punctual::sets
