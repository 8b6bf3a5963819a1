// Stochastic knapsacks in which every choice leads to a later stage (Dean,
// sections 4.3 and 4.4). A stage is the deterministic part of a state (see
// rules.h), and p_i is the distribution of item i's random quantity. With j
// steps left,
//
//   W[stage][j] = the best of stopping, of passing over an offered item, and
//                 over the items i of
//                 gain_i[j] + sum over k <= j of p_i(k) W[next][j - k].
//
// A later stage is known in full before an earlier one needs it, so ordinary
// convolution does: O(T log T) for each pair of a stage and an item.

#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "absl/functional/function_ref.h"
#include "core/base/solve_context.h"
#include "core/knapsack/rules.h"
#include "core/knapsack/sizes.h"
#include "core/knapsack/solution.h"

namespace punctual::knapsack {

// These limits are about twice what the subsets of 20 items need.
inline constexpr int kMaxStages = 2'000'000;
inline constexpr int kMaxMoves = 20'000'000;

// All stages that the rules allow from the start.
struct Stages {
  // A move into a stage, from the stage `from` by taking `item`.
  struct Entry {
    int from = 0;
    int item = kNoItem;
  };

  std::span<const Entry> EntriesOf(int stage) const {
    return std::span(entries).subspan(
        first_entry[stage], first_entry[stage + 1] - first_entry[stage]);
  }

  // The stages are in topological order, with the start first.
  std::vector<Rules::Stage> stages;
  // The entries are grouped by the stage that they lead to.
  std::vector<Entry> entries;
  std::vector<size_t> first_entry;
  MemoryCharge charge;
};

// Enumerates the stages. Returns nothing if the solve is interrupted.
std::optional<Stages> FindStages(const Rules& rules, SolveContext& context);

struct StageModel {
  // `stop` sets a row to the value of stopping. `add_gains` adds an item's
  // gains to a row.
  absl::FunctionRef<void(const Rules::Stage&, std::span<double>)> stop;
  absl::FunctionRef<void(int item, std::span<double>)> add_gains;
  // Turns a finished row into what the user sees.
  absl::FunctionRef<void(std::span<double>)> publish;
  // The tolerance for ties is relative to the larger of this and the values.
  double scale = 0;
  convolution::Strategy strategy = convolution::Strategy::kFastest;
  bool keep_all_values = false;
};

// The memory and work of SolveStages.
Estimate EstimateStages(const Stages& stages, size_t item_count, Steps most,
                        bool keep_all_values, convolution::Strategy strategy);

// Writes a row for each open stage to `solution`, whose `least_steps` and
// `most_steps` are set. Returns false if the solve is interrupted, and the
// solution is then of no use.
[[nodiscard]] bool SolveStages(const Rules& rules, const Stages& stages,
                               const Sizes& sizes, const StageModel& model,
                               Solution& solution, SolveContext& context);

}  // namespace punctual::knapsack
