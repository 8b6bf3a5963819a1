// The exact dynamic program for one machine.

#pragma once

#include <optional>

#include "core/base/work_limit.h"
#include "core/scheduling/exact/exact_answer.h"

namespace punctual::scheduling {

// Finds the optimal policy by a recursion over the lattice of feasible sets S
// of unfinished jobs (see timed_lattice.h). J is the expected cost-to-go at
// step t, h is the holding rate, p_j the duration of job j and f_j its
// completion cost:
//
//   J(S, t) = min over j of h(S) E p_j + E f_j(t + p_j) + E J(S - j, t + p_j).
//
// Once every job in S is late, J is linear in t and depends only on the mean
// durations. Without due dates that is always so. At earlier times, the
// difference between J and that line is convolved with each duration's
// distribution.
//
// For K sets and T steps this takes O(K n T log T) time, and memory for the
// values of two layers. Returns nullopt if the work limit runs out.
std::optional<ExactAnswer> SolveOnOneMachine(const Model& model,
                                             WorkLimit& work_limit);

}  // namespace punctual::scheduling
