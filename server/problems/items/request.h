#pragma once

#include <memory>
#include <variant>

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "core/knapsack/problem.h"
#include "core/knapsack/solution.h"
#include "server/engine/element_reader.h"
#include "server/engine/task.h"

namespace punctual::server {

// With arrivals, one entry of a policy may list every item, and must fit a
// chunk.
inline constexpr size_t kMaxRankingBytes = 500'000;

// A stochastic knapsack or cover, or a target knapsack, in the core's terms.
struct ItemRequest : NamedElements {
  explicit ItemRequest(const SolveContext& context)
      : NamedElements("item", context) {}

  std::variant<knapsack::Problem, knapsack::TargetProblem> problem;
  size_t ranking_bytes = 0;  // The most that one run's items take when encoded.

  void Encode(const knapsack::Situation& situation, v1::Situation& out) const;
  size_t MostSituationBytes(const knapsack::Situation& situation) const;
};

absl::StatusOr<std::shared_ptr<const ItemRequest>> DecodeItems(
    const Task& task, SolveContext& context);

}  // namespace punctual::server
