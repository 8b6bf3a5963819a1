#include "core/scheduling/exact.h"

#include <algorithm>
#include <cmath>

#include "core/base/gap.h"
#include "core/feasible_sets/size.h"
#include "core/scheduling/one_machine.h"
#include "core/scheduling/recursion.h"

namespace punctual::scheduling {
namespace {

// The lattice's errors are absolute, so a huge weight would drown the others.
bool SuitsLattice(const Model& model) {
  const Costs& costs = model.costs();
  double least = kNever;
  double most = 0;
  for (int job = 0; job < model.size(); ++job) {
    if (costs.weight(job) > 0) least = std::min(least, costs.weight(job));
    most = std::max(most, costs.weight(job));
  }
  return model.machines() == 1 &&
         (most <= 1e5 * least ||
          costs.Horizon(model.start().left) <= model.start().time);
}

}  // namespace

ExactSize GuessSize(const Model& model) {
  const double size = std::max(model.size(), 1);
  const sets::SetCounts counts = sets::CountSets(model.precedence());
  const double sets =
      std::clamp(sets::GuessStates(model.precedence(), /*has_pairs=*/false),
                 counts.least, counts.most);
  const double ready = std::max(std::log2(sets) / 2, 1.0);
  double outcomes = 0;
  double longest = 0;
  double spread = 0;
  for (int job = 0; job < model.size(); ++job) {
    outcomes += static_cast<double>(model.rest(job).steps().size()) / size;
    longest += model.rest(job).most() / size;
    spread += (model.rest(job).most() - model.rest(job).least()) / size;
  }
  const double span =
      std::max<double>(model.costs().Horizon(model.start().left) -
                           static_cast<double>(model.start().time),
                       0);
  const double times =
      1 + std::min(0.7 * span, longest + spread * size / 2 / model.machines());
  const double set_bytes =
      8.0 * static_cast<double>(sets::WordsFor(model.size()));
  const bool may_be_sparse = outcomes <= 5 && sets <= 20'000;
  if (SuitsLattice(model)) {
    const double kept = model.problem().values == Scope::kAll ? 9 : 0;
    const double each =
        120 + set_bytes + 12 * ready + times * (kept + 20 / std::sqrt(size));
    return {sets * ready * times, 1e-9 * sets * ready * (150 + 8 * times),
            sets * each, may_be_sparse};
  }
  // The other machines each have some job of some age.
  double states = sets * times;
  for (int busy = 1; busy < model.machines() && busy <= ready; ++busy) {
    states *= (ready - busy + 1) / busy * (1 + longest / 4);
  }
  return {states * ready, 200e-9 * states * ready * std::max(outcomes / 2, 1.0),
          states * (50 + set_bytes + 9.0 * model.machines()), may_be_sparse};
}

std::optional<ExactAnswer> SolveExactly(const Model& model,
                                        Allowance& allowance) {
  if (SuitsLattice(model)) return SolveOnOneMachine(model, allowance);
  allowance.context().Report({Progress::Phase::kSearching});
  return Recursion(model, nullptr, allowance).Answer();
}

}  // namespace punctual::scheduling
