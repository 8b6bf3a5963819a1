// Lower bounds on the value of every policy. Each holds at any point of its
// iteration, so a work limit that runs out only weakens it.

#pragma once

#include <vector>

#include "core/scheduling/model/model.h"

namespace punctual::scheduling {

struct Relaxation {
  double bound = 0;
  // About when each job starts in it, which makes a good priority list. It may
  // be empty.
  std::vector<double> starts = {};
};

// From the expected start times. They keep to precedence, and to the
// inequalities of Mohring, Schulz and Uetz (1999): for any set A of jobs,
//
//   sum of E p_j E C_j  >=  ((sum of E p_j)^2 + sum of (E p_j)^2) / 2m
//                           + (m - 1) / 2m * sum of ((E p_j)^2 - Var p_j).
//
// Tardiness is convex in the start, so Jensen's inequality applies to it.
Relaxation MeanValueBound(const Model& model, WorkLimit& work_limit);

// From prices on the machines' time: the Lagrangian of the time-indexed program
// of Skutella, Sviridenko and Uetz (2016), in which a job may start at random
// and the machines are enough on average. It is for objectives with weights.
// `target` is about the value of some policy.
Relaxation TimeIndexedBound(const Model& model, double target,
                            WorkLimit& work_limit);

}  // namespace punctual::scheduling
