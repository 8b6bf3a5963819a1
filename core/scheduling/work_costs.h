// What the steps of stochastic scheduling cost. The kEffort counts steer the
// search, so a change to one may change answers. The kNanos guesses only decide
// how often the clock is read. See core/base/work_limit.h.

#pragma once

#include <cstdint>

namespace punctual::scheduling {

// Factors for writing the effort of whole phases.
inline constexpr int64_t kMillion = 1'000'000;
inline constexpr int64_t kBillion = 1000 * kMillion;
inline constexpr int64_t kUnlimitedEffort = INT64_MAX;

// The model's costs, for one evaluation.
inline constexpr int64_t kEffortPerJobCosted = 3;
inline constexpr int64_t kEffortPerPairCosted = 2;
inline constexpr int64_t kEffortPerCostTableLookup = 50;

// States and transitions.
inline constexpr int64_t kEffortPerStateRehashed = 40;
inline constexpr int64_t kEffortPerStateLookup = 60;
inline constexpr int64_t kEffortPerAction = 80;
inline constexpr int64_t kEffortPerOutcome = 60;
inline constexpr int64_t kEffortPerJobOfOutcome = 2;
inline constexpr int64_t kEffortPerClockOfOutcome = 10;

// The exact method on one machine. A window is the range of times at which a
// node of the lattice matters.
inline constexpr int64_t kEffortPerStartCosted = 30;
inline constexpr int64_t kEffortPerLatticeNode = 40;
inline constexpr int64_t kCostingsPerLatticeNode = 2;
inline constexpr int64_t kEffortPerLinkSorted = 10;
inline constexpr int64_t kEffortPerWindowCleared = 1;
inline constexpr int64_t kEffortPerLinkSolved = 40;
inline constexpr int64_t kEffortPerStepSolved = 4;
inline constexpr int64_t kEffortPerWindowKept = 20;
inline constexpr int64_t kEffortPerStepKept = 2;
inline constexpr int64_t kEffortPerNodeWritten = 30;
inline constexpr int64_t kEffortPerRunWritten = 20;

// The tables of an answer.
inline constexpr int64_t kEffortPerTableRow = 100;
inline constexpr int64_t kEffortPerTableAppend = 5;
inline constexpr int64_t kEffortPerTableEntry = 2;

// Linear programs. Starting the simplex method costs as much as kPivotsPerStart
// pivots.
inline constexpr int64_t kEffortPerConstraint = 100;
inline constexpr int64_t kEffortPerConstraintEntry = 20;
inline constexpr int64_t kEffortPerPivot = 2000;
inline constexpr int64_t kEffortPerPivotRowOrColumn = 10;
inline constexpr int64_t kEffortPerPivotEntry = 2;
inline constexpr int64_t kPivotsPerStart = 20;

// The basis functions of one state. An indicator or the work left is a simple
// term.
inline constexpr int64_t kEffortPerBasisState = 20;
inline constexpr int64_t kEffortPerBasisJob = 4;
inline constexpr int64_t kEffortPerBasisRunningJob = 40;
inline constexpr int64_t kEffortPerSimpleTerm = 4;
inline constexpr int64_t kEffortPerOtherTerm = 20;

// Dispatching rules, by decision and by job ranked.
inline constexpr int64_t kEffortPerListRank = 2;
inline constexpr int64_t kEffortPerLateJobRank = 50;
inline constexpr int64_t kEffortPerTardinessRank = 5;
inline constexpr int64_t kEffortPerRolloutDecision = 100;
inline constexpr int64_t kEffortPerRolloutJob = 3;
inline constexpr int64_t kEffortPerRowLookup = 100;
inline constexpr int64_t kEffortPerRowIndexed = 100;
inline constexpr int64_t kEffortPerDoneJobIndexed = 5;

// Simulation.
inline constexpr int64_t kEffortPerScenario = 20;
inline constexpr int64_t kEffortPerDraw = 60;
inline constexpr int64_t kEffortPerDecision = 20;
inline constexpr int64_t kEffortPerRunningJob = 10;
inline constexpr int64_t kEffortPerSimulatedRun = 30;
inline constexpr int64_t kEffortPerJobSimulated = 20;
inline constexpr int64_t kEffortPerMachineScanned = 3;
inline constexpr int64_t kEffortPerArcReleased = 2;

// The search over priority lists, and the lower bounds.
inline constexpr int64_t kEffortPerNeighbour = 100;
inline constexpr int64_t kEffortPerJobOfNeighbour = 10;
inline constexpr int64_t kEffortPerJobBounded = 100;
inline constexpr int64_t kEffortPerArcBounded = 3;
inline constexpr int64_t kEffortPerBucketPrepared = 60;
inline constexpr int64_t kEffortPerStartChosen = 50;
inline constexpr int64_t kExtraProductsPerBucket = 4;
inline constexpr int64_t kBucketProductsPerEffort = 6;

// The effort between two calls of SolveSettings::should_stop by a WorkLimit. It
// must equal the interval of WorkMeter.
inline constexpr int64_t kEffortBetweenChecks = 200'000;

// Validating the problem and building the model. The guess for a quantile is
// that of a gamma distribution, the slowest to invert.
inline constexpr int64_t kNanosPerEntryChecked = 200;
inline constexpr int64_t kNanosPerJobChecked = 20;
inline constexpr int64_t kNanosPerEntryIndexed = 200;
inline constexpr int64_t kNanosPerJobIndexed = 5;
inline constexpr int64_t kNanosPerTapCopied = 10;
inline constexpr int64_t kNanosPerQuantile = 10'000;

}  // namespace punctual::scheduling
