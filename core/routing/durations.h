#pragma once

#include <chrono>
#include <deque>
#include <optional>
#include <vector>

#include "core/base/arena.h"
#include "core/base/solve_context.h"
#include "core/convolution/filter.h"
#include "core/distribution/discretiser.h"
#include "core/routing/network.h"
#include "core/routing/windows.h"

namespace punctual::routing {

convolution::Strategy StrategyOf(Method method);

// The durations of the arcs on the grid. Tap 0 is an edge's least duration.
// Most arcs never come near to winning, so each is made when it is first asked
// for. The parts of a pool may ask for different arcs at once.
class Durations {
 public:
  Durations(const Network& network, const Windows& windows,
            SolveContext& context);

  // What an arc takes at most.
  static size_t Bytes(const Network& network, const Arc& arc);

  // These return false if the solve is interrupted. An arc that has been made
  // stays as it is.
  [[nodiscard]] bool Make(int arc, Steps window, int part);
  [[nodiscard]] bool MakeAll();  // Each as far as its window reaches.

  const convolution::Filter& operator[](size_t arc) const {
    return made_[arc].filter;
  }

  // Summed over the threads.
  std::chrono::nanoseconds time() const;

 private:
  struct Made {
    convolution::Filter filter;
    bool exists = false;
  };

  struct alignas(64) Part {
    Part(const Problem& problem, size_t expected_bytes, SolveContext& context)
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
  std::vector<Made> made_;  // By arc.
  std::deque<Part> parts_;
};

}  // namespace punctual::routing
