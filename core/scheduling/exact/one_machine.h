#pragma once

#include <optional>

#include "core/base/work_limit.h"
#include "core/scheduling/exact/exact_answer.h"

namespace punctual::scheduling {

// The best policy for one machine, over the lattice of feasible sets S of
// unfinished jobs:
//
//   J(S, t) = min over j of h(S) E p_j + E f_j(t + p_j) + E J(S - j, t + p_j).
//
// Once every job in S is late, J is a straight line in t, which takes only
// means. Without due dates that is all there is. Before then, its distance from
// the line is convolved with each law.
//
// For K sets and T steps it takes O(K n T log T), and memory for the values of
// two layers. Nothing if the work limit runs out.
std::optional<ExactAnswer> SolveOnOneMachine(const Model& model,
                                             WorkLimit& work_limit);

}  // namespace punctual::scheduling
