#pragma once

#include <cstdint>

#include "absl/functional/function_ref.h"
#include "core/base/fork_join_pool.h"
#include "core/base/solve_context.h"
#include "core/routing/schedule.h"
#include "core/routing/windows.h"

namespace punctual::routing {

enum class Advanced : uint8_t { kAsAsked, kToTheEnd, kInterrupted };

// Takes a unit over the slacks [from, to), within a part of the pool.
using Advance = absl::FunctionRef<Advanced(int part, const Schedule::Unit&,
                                           Steps from, Steps to)>;

// Takes every unit through its window, each only as far as its heads have come.
// False if the solve is interrupted.
//
// A network outgrows the caches, so a round of all nodes for every block would
// fetch each node from memory every time. Instead, slack is cut into bands of
// several blocks, and within a band the unit nearest to the destination that
// can advance goes first. A narrow front then crosses the network, and a node
// takes all blocks of the band while the front passes.
//
// Each thread takes a band, and its front follows that of the band before. It
// stays so far behind that no node is in use by both. Thus `advance` needs no
// lock for a unit and its heads, and sees what it would with one thread.
[[nodiscard]] bool Sweep(const Schedule& schedule, const Windows& windows,
                         Advance advance, ForkJoinPool& pool,
                         SolveContext& context);

}  // namespace punctual::routing
