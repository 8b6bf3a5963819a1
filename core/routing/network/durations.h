#pragma once

#include <cassert>
#include <chrono>
#include <deque>
#include <optional>
#include <vector>

#include "core/base/arena.h"
#include "core/base/solve_context.h"
#include "core/convolution/filter.h"
#include "core/distribution/discretiser.h"
#include "core/routing/network/network.h"
#include "core/routing/network/windows.h"

namespace punctual::routing {

convolution::Strategy StrategyOf(Method method);

// The discretised durations of the arcs. Tap 0 is an edge's least duration.
// Most arcs are never close to being the best, so each is discretised when it
// is first needed. The shards of a pool may ask for different arcs at once.
class Durations {
 public:
  Durations(const Network& network, const Windows& windows,
            SolveContext& context);

  // The most memory that an arc's filter takes.
  static size_t Bytes(const Network& network, const Arc& arc);

  // Make discretises one arc, up to `window` taps, unless that has been done
  // before. MakeAll discretises every arc as far as its window reaches. Both
  // return false if the solve is interrupted.
  [[nodiscard]] bool Make(int arc, Steps window, int shard);
  [[nodiscard]] bool MakeAll();

  const convolution::Filter& operator[](size_t arc) const {
    assert(entries_[arc].exists);
    return entries_[arc].filter;
  }

  // The time spent discretising, summed over the threads.
  std::chrono::nanoseconds time() const;

 private:
  struct Entry {
    convolution::Filter filter;
    bool exists = false;
  };

  struct alignas(64) Shard {
    Shard(const Problem& problem, size_t expected_bytes, SolveContext& context)
        : arena(context, expected_bytes),
          discretiser(problem.grid, StrategyOf(problem.method), arena,
                      context) {}

    Arena arena;
    Discretiser discretiser;
    std::chrono::nanoseconds time = {};
  };

  const Network& network_;
  const Windows& windows_;
  SolveContext& context_;
  size_t most_bytes_ = 0;
  std::vector<Entry> entries_;  // By arc.
  std::deque<Shard> shards_;
};

}  // namespace punctual::routing
