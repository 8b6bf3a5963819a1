// What the problems of finding a best order share. They are solved by dynamic
// programming over feasible sets (Lawler, "Efficient Implementation of Dynamic
// Programming Algorithms for Sequencing Problems").

#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace punctual::sets {

inline constexpr int kMaxElements = 4096;
inline constexpr int kNoElement = -1;

// The costs are for n elements and K feasible sets.
enum class Method : uint8_t {
  kBest,
  // Passes that keep ever more of the best sets of each size, until one drops
  // none.
  kBeam,
  kLayers,   // One pass over all sets: O(K n).
  kLattice,  // For sequencing: the sets are stored once for all variants.
  kRule,     // For sequencing, where it needs no search.
};

enum class Reconstruction : uint8_t {
  kBest,              // By pointers until memory is short.
  kPointers,          // O(K) memory.
  kDivideAndConquer,  // Memory for a few of the widest layers.
};

struct Search {
  Method method = Method::kBest;
  // By bounds and dominance. By default, except for kLayers.
  std::optional<bool> pruning = {};
  Reconstruction reconstruction = Reconstruction::kBest;
  // The gap that is good enough, relative to the value. From 0 to below 1.
  double epsilon = 0;
  // Whether to fill Solution::table, which takes a pass over all sets.
  bool table = false;
  // Without them, every plan but a crude first one comes from the sets.
  bool heuristics = true;
};

// One element comes some time before another.
struct Arc {
  int before = 0;
  int after = 0;
};

// How far some jobs have come. The default is before any has started.
struct Moment {
  struct Running {
    int job = 0;
    double age = 0;  // How long it has run.
  };

  double time = 0;
  std::vector<int> done = {};
  std::vector<Running> running = {};
};

// The base of each problem. Elements go by their index.
struct Elements {
  // For messages, which use the index of an element that has none.
  std::vector<std::string> names;
  std::vector<Arc> precedences;
  Search search;
};

}  // namespace punctual::sets
