// Lower bounds on the expected cost of every policy. Each bound is valid after
// any iteration, so a work limit that runs out only weakens it.

#pragma once

#include <vector>

#include "core/scheduling/model/model.h"

namespace punctual::scheduling {

struct Relaxation {
  double bound = 0;
  // The approximate start time of each job in the relaxed solution, or empty.
  // Sorting the jobs by it gives a good priority list.
  std::vector<double> starts = {};
};

// Returns the bound of a relaxation over expected start times. These satisfy
// the precedence constraints and the inequalities of Mohring, Schulz and Uetz
// (1999): for any set of jobs, with durations p_j and completion times C_j on m
// machines,
//
//   sum of E p_j E C_j  >=  ((sum of E p_j)^2 + sum of (E p_j)^2) / 2m
//                           + (m - 1) / 2m * sum of ((E p_j)^2 - Var p_j).
//
// Tardiness is convex in the start time, so Jensen's inequality bounds its
// expectation.
Relaxation MeanValueBound(const Model& model, WorkLimit& work_limit);

// Returns the Lagrangian bound of the time-indexed linear program of Skutella,
// Sviridenko and Uetz (2016), in which start times may be randomised and
// machine capacity need only hold in expectation. The multipliers are prices on
// machine time. The objective must be one with job weights. `target` estimates
// the value of some policy, and sets the subgradient step size.
Relaxation TimeIndexedBound(const Model& model, double target,
                            WorkLimit& work_limit);

}  // namespace punctual::scheduling
