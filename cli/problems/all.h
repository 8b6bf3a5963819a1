// The one list of the problems that the command line knows. Each function is
// defined in <kind>.cc or <kind>/<kind>.cc in this folder.

#pragma once

#include <array>

#include "cli/problems/module.h"

namespace punctual::cli {

const ProblemModule& RoutingModule();
const ProblemModule& StochasticKnapsackModule();
const ProblemModule& StochasticCoverModule();
const ProblemModule& TargetKnapsackModule();
const ProblemModule& StochasticSchedulingModule();
const ProblemModule& SequencingModule();
const ProblemModule& ParallelMachinesModule();
const ProblemModule& JobSelectionModule();
const ProblemModule& UncertainDeadlineModule();
const ProblemModule& KnapsackModule();
const ProblemModule& BinPackingModule();
const ProblemModule& LineBalancingModule();
const ProblemModule& TourModule();
const ProblemModule& LinearArrangementModule();

// The help shows the commands in this order.
inline constexpr std::array kProblemList = {
    &RoutingModule,
    &StochasticKnapsackModule,
    &StochasticCoverModule,
    &TargetKnapsackModule,
    &StochasticSchedulingModule,
    &SequencingModule,
    &ParallelMachinesModule,
    &JobSelectionModule,
    &UncertainDeadlineModule,
    &KnapsackModule,
    &BinPackingModule,
    &LineBalancingModule,
    &TourModule,
    &LinearArrangementModule,
};

}  // namespace punctual::cli
