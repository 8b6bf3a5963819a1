// Packing as the cutting of stock, where pieces of one size are not told apart.

#pragma once

#include <compare>
#include <cstdint>
#include <span>
#include <vector>

#include "core/packing/pieces.h"

namespace punctual::packing {

// Pieces by their size, from the largest down.
struct Stock {
  explicit Stock(const Pieces& all);

  int kinds() const { return static_cast<int>(sizes.size()); }

  int64_t capacity;
  std::vector<int64_t> sizes;
  std::vector<int> counts;
  std::vector<int> pieces;  // In that order.
};

// The pieces, with each run of `run` kinds rounded up to the first of them.
Pieces RoundedUp(const Stock& stock, int run);

// What one bin holds, and how many such bins there are.
struct Pattern {
  struct Part {
    int kind;
    int count;
    auto operator<=>(const Part&) const = default;
  };

  std::vector<Part> parts;  // By ascending kind.
  int uses = 1;
  auto operator<=>(const Pattern&) const = default;
};

// Packs `counts` of each kind by first fit decreasing.
std::vector<Pattern> FitDecreasing(const Stock& stock, std::vector<int> counts);

// The pieces, bin by bin. The patterns hold at least the stock.
std::vector<int> OrderOf(const Stock& stock, std::span<const Pattern> patterns);

}  // namespace punctual::packing
