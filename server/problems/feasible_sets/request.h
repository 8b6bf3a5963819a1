#pragma once

#include <memory>
#include <variant>

#include "absl/status/statusor.h"
#include "core/arrangement/arrangement.h"
#include "core/base/solve_context.h"
#include "core/packing/bins.h"
#include "core/packing/lines.h"
#include "core/sequencing/sequencing.h"
#include "core/tour/tour.h"
#include "server/engine/element_reader.h"

namespace punctual::server {

// A row of the table must fit a chunk.
inline constexpr size_t kMaxPlanBytes = 900'000;

// A problem over feasible sets, in the core's terms.
struct SetsRequest : NamedElements {
  using NamedElements::NamedElements;

  std::variant<sequencing::Problem, packing::LineProblem, packing::BinProblem,
               arrangement::Problem, tour::Problem>
      problem;
  size_t order_bytes = 0;  // What an order of everything takes when encoded.
};

absl::StatusOr<std::shared_ptr<const SetsRequest>> DecodeSets(
    const Task& task, SolveContext& context);

}  // namespace punctual::server
