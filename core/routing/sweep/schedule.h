#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/base/solve_context.h"
#include "core/routing/network/windows.h"

namespace punctual::routing {

// The blocks of steps by which nodes can advance without a circular dependency.
//
// For a block of B steps, a node waits only for the arcs with a lag below B.
// Where those form no cycle, nodes can take the block at once, heads before
// tails. Nodes that they join into a strongly connected component get smaller
// blocks, for which the same holds again. So a short cycle slows down only the
// nodes on it. What remains at the end are the zero-time components: nodes
// joined into cycles by arcs of lag 0.
struct Schedule {
  static constexpr Steps kLargestBlock = 64;

  // A single node, or the nodes of a zero-time component.
  struct Unit {
    int begin = 0;  // A range of `members`.
    int end = 0;
    bool is_zero_time_component = false;
    Steps block = 0;   // A power of two.
    Steps length = 0;  // The longest window among its nodes.
  };

  std::vector<Unit> units;  // The nearest to the destination first.
  std::vector<int> members;

  std::span<const int> MembersOf(const Unit& unit) const {
    return std::span(members).subspan(unit.begin, unit.end - unit.begin);
  }

  // The most memory needed to build a schedule and sweep it.
  static size_t Bytes(const Windows& windows);
};

// Schedules the nodes whose windows are not empty. Returns nothing if the solve
// is interrupted.
std::optional<Schedule> BuildSchedule(const Windows& windows, WorkMeter& meter);

}  // namespace punctual::routing
