#include "core/scheduling/exact/exact.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <ranges>

#include "core/base/gap.h"
#include "core/feasible_sets/size.h"
#include "core/scheduling/exact/one_machine.h"
#include "core/scheduling/exact/recursion.h"

namespace punctual::scheduling {
namespace {

// The one-machine method has absolute rounding errors, so the error from a huge
// weight would swamp the costs of the other jobs.
PUNCTUAL_DEFINE_CAP(kMaxWeightRatio, "scheduling.weight_ratio_of_lattice",
                    100'000, 2);

bool SuitsLattice(const Model& model) {
  const Costs& costs = model.costs();
  double least = kInfinity;
  double most = 0;
  for (int job = 0; job < model.size(); ++job) {
    if (costs.weight(job) > 0) least = std::min(least, costs.weight(job));
    most = std::max(most, costs.weight(job));
  }
  return model.machines() == 1 &&
         (!kMaxWeightRatio.IsExceededBy(most / least) ||
          costs.Horizon(model.start().left) <= model.start().time);
}

// Statistics of the remaining durations, averaged over the jobs.
struct TypicalJob {
  double outcomes = 0;
  double longest = 0;
  double spread = 0;
};

TypicalJob TypicalJobOf(const Model& model) {
  const double size = model.size();
  TypicalJob typical;
  for (int job = 0; job < model.size(); ++job) {
    const DiscreteDuration& distribution = model.remaining(job);
    typical.outcomes += static_cast<double>(distribution.steps().size()) / size;
    typical.longest += distribution.max() / size;
    typical.spread += (distribution.max() - distribution.min()) / size;
  }
  return typical;
}

// Estimates the greatest number of steps that divides every duration, and so
// every age.
double CommonDivisor(const Model& model) {
  // A few outcomes of each job are enough for an estimate.
  constexpr size_t kOutcomesPerJob = 16;
  Steps divisor = 0;
  for (int job = 0; job < model.size(); ++job) {
    for (const Steps steps :
         model.remaining(job).steps() | std::views::take(kOutcomesPerJob)) {
      divisor = std::gcd(divisor, steps);
    }
  }
  return std::max(divisor, 1);
}

}  // namespace

ExactSize EstimateExactSize(const Model& model) {
  const double size = std::max(model.size(), 1);
  const sets::SetCounts counts = sets::CountSets(model.precedence());
  const double sets = std::clamp(
      sets::EstimateStates(model.precedence(), /*tracks_last=*/false),
      counts.least, counts.most);
  const double ready = std::max(std::log2(sets) / 2, 1.0);
  const auto [outcomes, longest, spread] = TypicalJobOf(model);
  const double span =
      std::max<double>(model.costs().Horizon(model.start().left) -
                           static_cast<double>(model.start().time),
                       0);
  const double window =
      std::min(0.7 * span, longest + spread * size / 2 / model.machines());
  const double set_bytes =
      8.0 * static_cast<double>(sets::WordsFor(model.size()));
  if (SuitsLattice(model)) {
    const double times = 1 + window;
    const double kept = model.problem().values == Scope::kAll ? 9 : 0;
    const double each =
        120 + set_bytes + 12 * ready + times * (kept + 20 / std::sqrt(size));
    return {sets * ready * times, sets * ready * (150 + 8 * times),
            sets * each};
  }

  // A state consists of the unfinished set, the jobs on the other machines,
  // their ages and the time.
  const double divisor = CommonDivisor(model);
  const double ages = std::max(longest / divisor, 1.0);
  double stages = sets;
  double clocks = 1 + window / divisor;
  int busy = 1;
  for (; busy < model.machines() && busy <= ready; ++busy) {
    stages *= (2 * ready - busy + 1) / 2 / busy;
    clocks *= ages;
  }
  // The ages and the time follow from where each job ran and how long it took.
  // With few jobs of few outcomes, most combinations therefore never occur.
  const double histories = std::pow((1 + busy * outcomes) / 2, size);
  const double states = stages * std::min(clocks, std::max(histories, 1.0));
  // At each step until some job must complete, any subset of the running jobs
  // may complete.
  const double density = std::min(outcomes / ages, 1.0);
  const double successors =
      std::max(ages / busy * (std::pow(1 + density, busy) - 1), 1.0);
  const double pairs = states * std::max(ready - (busy - 1) / 2.0, 1.0);
  return {
      pairs, pairs * (200 + 150 * successors),
      states * (50 + set_bytes + 9.0 * model.machines()),
      sets <= 20'000 && (outcomes <= 5 || model.precedence().arc_count() > 0)};
}

std::optional<ExactAnswer> SolveExactly(const Model& model,
                                        WorkLimit& work_limit) {
  if (SuitsLattice(model)) return SolveOnOneMachine(model, work_limit);
  work_limit.context().Report({Progress::Phase::kSearching});
  return MemoizedRecursion(model, nullptr, work_limit).Answer();
}

}  // namespace punctual::scheduling
