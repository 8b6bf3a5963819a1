#include "server/engine/evaluation.h"

#include <algorithm>
#include <cstddef>

#include "absl/strings/str_format.h"
#include "core/base/errors.h"
#include "core/evaluation/exact.h"
#include "server/engine/options.h"
#include "server/engine/simulation.h"
#include "server/engine/summary.h"

namespace punctual::server {
namespace {

// The most moves of zero duration to simulate. More would take hours.
constexpr double kMaxZeroTimeDraws = 1e11;

}  // namespace

absl::Status ChargeForFixedPlan(const v1::Plan& plan, MemoryCharge& charge) {
  constexpr size_t kBytesPerEncodedByte = 16;
  return charge.Add(kBytesPerEncodedByte * plan.ByteSizeLong());
}

void AddSimulation(const evaluation::Simulation& simulation, int runs,
                   v1::Evaluation& out) {
  *out.mutable_simulation() = EncodeSimulation(simulation);
  if (simulation.value.count >= runs) return;
  AddWarning(v1::Warning::CODE_CUT_SHORT,
             "the time limit left fewer runs than were asked for",
             *out.mutable_warnings());
}

absl::StatusOr<v1::Evaluation> EvaluateProcess(
    const v1::EvaluateRequest& request, const evaluation::Process& process,
    SolveContext& context, absl::Status (*check_stopping)(double probability)) {
  PUNCTUAL_ASSIGN_OR_RETURN(
      const int runs,
      Within("simulation", DecodeRunCount(request.simulation())));
  PUNCTUAL_ASSIGN_OR_RETURN(const auto expected,
                            evaluation::Expect(process, context));
  if (check_stopping != nullptr) {
    PUNCTUAL_RETURN_IF_ERROR(check_stopping(expected.stop_probability));
  }
  v1::Evaluation out;
  out.set_value(expected.value);
  *out.mutable_grid() = EncodeGrid(process.grid);
  if (expected.gap_probability > kMinReportedProbability) {
    AddWarning(
        v1::Warning::CODE_INCOMPLETE_PLAN,
        absl::StrFormat(
            "with probability up to %.3g the plan comes to a "
            "state for which it says nothing, and stops or takes the late edge",
            std::min(expected.gap_probability, 1.0)),
        *out.mutable_warnings());
  }
  if (!request.has_simulation()) return out;
  if (expected.zero_time_moves * runs > kMaxZeroTimeDraws) {
    AddWarning(v1::Warning::CODE_CUT_SHORT,
               absl::StrFormat("the plan is not simulated, since one run has "
                               "about %.1g moves that take no time",
                               expected.zero_time_moves),
               *out.mutable_warnings());
    return out;
  }
  PUNCTUAL_ASSIGN_OR_RETURN(
      const auto simulated,
      evaluation::Simulate(process, runs, request.simulation().seed(),
                           context));
  AddSimulation(simulated, runs, out);
  return out;
}

}  // namespace punctual::server
