// The effort that the steps of the search on parallel machines count against a
// WorkLimit. These counts steer the search, so a change to one may change
// answers: see core/base/work_limit.h.

#pragma once

#include <cstdint>

namespace punctual::machines {

// Local search: trying a job against each other job and machine, and perturbing
// an assignment.
inline constexpr int64_t kEffortPerChangeTried = 5;
inline constexpr int64_t kEffortPerPerturbation = 200;
inline constexpr int64_t kEffortPerMachinePerturbed = 10;

// The dynamic program over loads, by state and by each of its loads.
inline constexpr int64_t kEffortPerStateMade = 30;
inline constexpr int64_t kEffortPerLoadMade = 5;
inline constexpr int64_t kEffortPerStateTrimmed = 20;
inline constexpr int64_t kEffortPerLoadTrimmed = 2;
inline constexpr int64_t kEffortPerStateStored = 20;

// One round of optimising the multipliers, and each pair of a job and a machine
// in it.
inline constexpr int64_t kEffortPerMultiplierRound = 2000;
inline constexpr int64_t kEffortPerPairPriced = 3;

}  // namespace punctual::machines
