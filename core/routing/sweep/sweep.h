// Drives a dynamic program over the network, in a cache-friendly order and on
// several threads.

#pragma once

#include <cstdint>

#include "absl/functional/function_ref.h"
#include "core/base/fork_join_pool.h"
#include "core/base/solve_context.h"
#include "core/routing/network/windows.h"
#include "core/routing/sweep/schedule.h"

namespace punctual::routing {

// kFinishedEarly means that the unit needs no further steps, although its
// window has more.
enum class AdvanceResult : uint8_t { kAdvanced, kFinishedEarly, kInterrupted };

// Computes a unit's values over the slacks [from, to), on one shard of the
// pool.
using Advance = absl::FunctionRef<AdvanceResult(
    int shard, const Schedule::Unit&, Steps from, Steps to)>;

// Advances every unit through its window, never further than the heads of its
// arcs allow. Returns false if the solve is interrupted.
//
// A network outgrows the caches, so a round of all nodes for every block would
// fetch each node from memory every time. Instead, slack is cut into bands of
// several blocks, and within a band the unit nearest to the destination that
// can advance goes first. A narrow wavefront then crosses the network, and a
// node computes all blocks of the band while the wavefront passes.
//
// Each thread takes a band, and its wavefront follows that of the band before.
// It stays so far behind that no node is in use by both. Thus `advance` needs
// no lock for a unit and its heads, and sees what it would with one thread.
[[nodiscard]] bool Sweep(const Schedule& schedule, const Windows& windows,
                         Advance advance, ForkJoinPool& pool,
                         SolveContext& context);

}  // namespace punctual::routing
