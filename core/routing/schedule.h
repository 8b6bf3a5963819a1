#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/base/solve_context.h"
#include "core/routing/windows.h"

namespace punctual::routing {

// The blocks of steps by which nodes can advance without waiting for each other
// in a circle.
//
// For a block of B steps, a node waits only for the arcs with a lag below B.
// Where those form no cycle, nodes can take the block at once, heads before
// tails. Nodes that they join into a strongly connected part get smaller
// blocks, for which the same holds again. So a short cycle slows down only the
// nodes on it. What is left at the end are cycles that can take no time at all.
struct Schedule {
  static constexpr Steps kLargestBlock = 64;

  // A node, or the nodes of a cycle that can take no time.
  struct Unit {
    int begin = 0;  // A range of `members`.
    int end = 0;
    bool is_instant_cycle = false;
    Steps block = 0;   // A power of two.
    Steps length = 0;  // The longest window among its nodes.
  };

  std::vector<Unit> units;  // The nearest to the destination first.
  std::vector<int> members;

  std::span<const int> MembersOf(const Unit& unit) const {
    return std::span(members).subspan(unit.begin, unit.end - unit.begin);
  }

  // The most memory needed to build and sweep one.
  static size_t Bytes(const Windows& windows);
};

// Of the nodes with a window. Nothing if the solve is interrupted.
std::optional<Schedule> BuildSchedule(const Windows& windows, WorkMeter& meter);

}  // namespace punctual::routing
