#include "server/problems/all.h"

#include <array>

#include "server/problems/bin_packing/module.h"
#include "server/problems/job_selection/module.h"
#include "server/problems/knapsack/module.h"
#include "server/problems/line_balancing/module.h"
#include "server/problems/linear_arrangement/module.h"
#include "server/problems/parallel_machines/module.h"
#include "server/problems/routing/module.h"
#include "server/problems/sequencing/module.h"
#include "server/problems/stochastic_cover/module.h"
#include "server/problems/stochastic_knapsack/module.h"
#include "server/problems/stochastic_scheduling/module.h"
#include "server/problems/target_knapsack/module.h"
#include "server/problems/tour/module.h"
#include "server/problems/uncertain_deadline/module.h"

namespace punctual::server {

ProblemList AllProblems() {
  static constexpr std::array kModules = {
      &kRoutingModule,
      &kStochasticKnapsackModule,
      &kStochasticCoverModule,
      &kTargetKnapsackModule,
      &kSequencingModule,
      &kLineBalancingModule,
      &kBinPackingModule,
      &kLinearArrangementModule,
      &kTourModule,
      &kKnapsackModule,
      &kJobSelectionModule,
      &kParallelMachinesModule,
      &kUncertainDeadlineModule,
      &kStochasticSchedulingModule,
  };
  return kModules;
}

}  // namespace punctual::server
