// Laws with probabilities from 1e-15 to 1 - 1e-15.

#pragma once

#include <cmath>

#include "tests/support/random_problems.h"

namespace punctual::testing {

// From 1e-15 to 0.1, evenly in the exponent.
inline double TinyChance(Random& random) {
  return std::pow(10.0, random.Real(-15, -1));
}

// `law` with this chance, and otherwise 0.
inline Distribution ZeroUnless(double chance, const Distribution& law) {
  return {Mixture{{{Fixed{0}}, law}, {1 - chance, chance}}};
}

// Whole values up to `most`, of which one, often 0, is nearly or wholly sure.
inline Discrete NearlySureLaw(Random& random, int most) {
  Discrete law = {{random.Chance(0.7) ? 0.0 : random.Int(1, most)}, {1}};
  for (int count = random.Int(0, 2); count > 0; --count) {
    law.values.push_back(random.Int(1, most));
    law.probabilities[0] -= law.probabilities.emplace_back(TinyChance(random));
  }
  return law;
}

}  // namespace punctual::testing
