// Turns a plan for a knapsack into a process that core/evaluation can value.

#pragma once

#include <span>
#include <variant>
#include <vector>

#include "absl/status/statusor.h"
#include "core/evaluation/process.h"
#include "core/knapsack/problem.h"
#include "core/knapsack/solution.h"

namespace punctual::knapsack {

// A fixed plan: these items one after another, and where items repeat, over and
// over. An item whose fixed size does not fit is passed over. With arrivals it
// is a ranking of distinct offers to accept.
using Sequence = std::vector<int>;

// In a policy, a run whose `begin` is kGap makes no decision. With
// kOnceAnyOrder, rows that offer items do so in the order of the rows.
inline constexpr int kGap = -1;
using Plan = std::variant<Policy, Sequence>;

// Both overloads return INVALID_ARGUMENT, about "plan", if the plan breaks the
// problem's rules.
absl::StatusOr<evaluation::Process> ProcessOf(const Problem& problem,
                                              const Plan& plan,
                                              SolveContext& context);
absl::StatusOr<evaluation::Process> ProcessOf(const TargetProblem& problem,
                                              const Plan& plan,
                                              SolveContext& context);

}  // namespace punctual::knapsack
