#pragma once

#include <cstdint>

#include "absl/functional/function_ref.h"
#include "core/base/solve_context.h"
#include "core/routing/schedule.h"
#include "core/routing/windows.h"

namespace punctual::routing {

enum class Advanced : uint8_t { kAsAsked, kToTheEnd, kInterrupted };

// Takes a unit over the slacks [from, to).
using Advance =
    absl::FunctionRef<Advanced(const Schedule::Unit&, Steps from, Steps to)>;

// Takes every unit through its window, each only as far as its heads have come.
// False if the solve is interrupted.
//
// A network outgrows the caches, so a round of all nodes for every block would
// fetch each node from memory every time. Instead, slack is cut into bands of
// several blocks, and within a band the unit nearest to the destination that
// can advance goes first. A narrow front then crosses the network, and a node
// takes all blocks of the band while the front passes.
[[nodiscard]] bool Sweep(const Schedule& schedule, const Windows& windows,
                         Advance advance, WorkMeter& meter);

}  // namespace punctual::routing
