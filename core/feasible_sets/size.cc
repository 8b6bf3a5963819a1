#include "core/feasible_sets/size.h"

#include <algorithm>
#include <cmath>
#include <random>
#include <utility>

#include "core/base/status_macros.h"
#include "core/feasible_sets/layer.h"
#include "core/feasible_sets/validate.h"

namespace punctual::sets {
namespace {

// From one layer to the next, the number of sets is multiplied by the ways to
// add an element and divided by the ways to remove one.
double EstimateFromOnePath(const Precedence& precedence, bool tracks_last,
                           std::minstd_rand& random) {
  std::vector<size_t> pending(precedence.size());
  std::vector<bool> is_covered(precedence.size());
  std::vector<int> ready;
  for (int element = 0; element < precedence.size(); ++element) {
    pending[element] = precedence.predecessors().Direct(element).size();
    if (pending[element] == 0) ready.push_back(element);
  }
  double sets = 1;
  double states = 1;
  double removable = 0;
  while (!ready.empty()) {
    sets *= static_cast<double>(ready.size());
    const int element =
        std::exchange(ready[random() % ready.size()], ready.back());
    ready.pop_back();
    ++removable;
    for (const int before : precedence.predecessors().Direct(element)) {
      if (!is_covered[before]) --removable;
      is_covered[before] = true;
    }
    for (const int after : precedence.successors().Direct(element)) {
      if (--pending[after] == 0) ready.push_back(after);
    }
    sets /= removable;
    states += tracks_last ? sets * removable : sets;
  }
  return states;
}

}  // namespace

// The lower bound holds because each subset of the elements at one depth gives
// a different feasible set. The upper bound holds because a feasible set takes
// a prefix of each chain in a chain cover.
SetCounts CountSets(const Precedence& precedence) {
  const int size = precedence.size();
  std::vector<int> depths(size);
  std::vector<int> at_depth(size + 1);
  // The length of the chain that ends at each element, or 0 if none does.
  std::vector<int> chain_ending(size);
  for (const int element : precedence.predecessors().order()) {
    chain_ending[element] = 1;
    for (const int before : precedence.predecessors().Direct(element)) {
      depths[element] = std::max(depths[element], depths[before] + 1);
      if (chain_ending[element] == 1) {
        chain_ending[element] += std::exchange(chain_ending[before], 0);
      }
    }
    ++at_depth[depths[element]];
  }
  SetCounts counts;
  const int width = std::ranges::max(at_depth);
  counts.least = std::exp2(width);
  counts.least_in_a_layer = counts.least / std::sqrt(2 * width + 2);
  for (const int length : chain_ending) counts.most *= length + 1;
  return counts;
}

double EstimateStates(const Precedence& precedence, bool tracks_last) {
  constexpr int kSamples = 32;
  std::minstd_rand random;
  double total = 0;
  for (int sample = 0; sample < kSamples; ++sample)
    total += EstimateFromOnePath(precedence, tracks_last, random);
  return total / kSamples;
}

absl::StatusOr<Estimate> EstimateLayers(const Elements& elements, int count,
                                        const Overhead& overhead,
                                        SolveContext& context) {
  const size_t bytes = overhead.set_up_bytes;
  PUNCTUAL_ASSIGN_OR_RETURN(const MemoryCharge charge,
                            ChargeSetUp(bytes, context));
  const double size = count;
  const double states =
      CountSets(Precedence(count, elements.precedences)).most *
      (overhead.tracks_last ? std::max(size, 1.0) : 1);
  // The extra bytes cover a beam's scores and hash table, or a lattice's links.
  const double each =
      96 + 8 * size +
      static_cast<double>(Layer::BytesPerState(WordsFor(count)));
  return Estimate{bytes,
                  bytes + overhead.guide_bytes +
                      ClampBytes((states + 16 * size + 64) * each),
                  static_cast<int64_t>(ClampBytes(states * size))};
}

}  // namespace punctual::sets
