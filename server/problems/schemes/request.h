#pragma once

#include <memory>
#include <variant>

#include "absl/status/statusor.h"
#include "core/deadline/deadline.h"
#include "core/machines/machines.h"
#include "core/selection/job_selection.h"
#include "core/selection/knapsack.h"
#include "server/engine/element_reader.h"

namespace punctual::server {

// A problem with approximation schemes, in the core's terms.
struct SchemesRequest : NamedElements {
  using NamedElements::NamedElements;

  std::variant<selection::KnapsackProblem, selection::JobProblem,
               machines::Problem, deadline::Problem>
      problem;
};

absl::StatusOr<std::unique_ptr<const SchemesRequest>> DecodeSchemes(
    const Task& task, SolveContext& context);

}  // namespace punctual::server
