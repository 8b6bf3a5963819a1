// Item types and cutting patterns, in which pieces (see pieces.h) of equal size
// are interchangeable.

#pragma once

#include <compare>
#include <cstdint>
#include <span>
#include <vector>

#include "core/packing/pieces.h"

namespace punctual::packing {

// The pieces grouped by size, in decreasing order. A type is an index into
// `sizes` and `counts`.
struct ItemTypes {
  explicit ItemTypes(const Pieces& all);

  int type_count() const { return static_cast<int>(sizes.size()); }

  int64_t capacity;
  std::vector<int64_t> sizes;
  std::vector<int> counts;
  std::vector<int> pieces;  // All pieces, sorted by type.
};

// Returns the pieces with each group of `run` consecutive types rounded up to
// its largest size.
Pieces RoundedUp(const ItemTypes& types, int run);

// What one bin holds, and how many such bins there are.
struct Pattern {
  struct Part {
    int type;
    int count;
    auto operator<=>(const Part&) const = default;
  };

  std::vector<Part> parts;  // Sorted by type.
  int uses = 1;
  auto operator<=>(const Pattern&) const = default;
};

// Packs counts[t] pieces of each type t by first fit decreasing.
std::vector<Pattern> FirstFitDecreasing(const ItemTypes& types,
                                        std::vector<int> counts);

// Lists the pieces bin by bin. The patterns must cover all pieces.
std::vector<int> OrderOf(const ItemTypes& types,
                         std::span<const Pattern> patterns);

}  // namespace punctual::packing
