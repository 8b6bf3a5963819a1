#include "server/engine/simulation.h"

#include "core/base/errors.h"
#include "core/base/status_macros.h"

namespace punctual::server {
namespace {

void EncodeOutcomes(const evaluation::Outcomes& outcomes, v1::Outcomes& out) {
  out.set_count(outcomes.count);
  if (outcomes.count == 0) return;
  out.set_mean(outcomes.mean);
  for (size_t i = 0; i < outcomes.quantiles.size(); ++i) {
    v1::Outcomes::Quantile& quantile = *out.add_quantiles();
    quantile.set_level(evaluation::kQuantileLevels[i]);
    quantile.set_value(outcomes.quantiles[i]);
  }
  if (outcomes.count == 1) return;
  out.set_sd(outcomes.sd);
  out.set_mean_lower(outcomes.mean - MarginOf(outcomes));
  out.set_mean_upper(outcomes.mean + MarginOf(outcomes));
}

}  // namespace

absl::StatusOr<int> DecodeRunCount(const v1::SimulationOptions& options) {
  constexpr int kDefaultRuns = 10'000;
  PUNCTUAL_RETURN_IF_ERROR(
      CheckWithin("runs", options.runs(), 0, evaluation::kMaxRuns));
  return options.runs() == 0 ? kDefaultRuns : options.runs();
}

v1::Simulation EncodeSimulation(const evaluation::Simulation& simulation) {
  v1::Simulation out;
  EncodeOutcomes(simulation.value, *out.mutable_value());
  EncodeOutcomes(simulation.used, *out.mutable_total());
  return out;
}

}  // namespace punctual::server
