// Seeded routing problems with periods and scenarios.

#pragma once

#include "core/routing/problem.h"
#include "tests/support/random_problems.h"

namespace punctual::testing {

struct Conditions {
  NetworkShape network = {};
  bool has_periods = false;
  int max_scenarios = 0;
  // Whether every duration is fixed, as in a log.
  bool is_deterministic = false;
};

// A RandomNetwork whose origin has a route. A day may be shorter or longer
// than the trip, and either anchor is used. Periods start on the
// grid or off it, and may be shorter than a step. Scenarios have factors and
// durations of their own.
routing::Problem RandomConditionalNetwork(Random& random,
                                          const Conditions& conditions);

// Gives a StreetGrid `count` periods of equal length, which all lie within the
// trip. A `spread` of 0.2 makes an edge up to 20% quicker or slower in each.
void AddStreetPeriods(int count, double spread, routing::Problem& problem);

// Adds equally likely scenarios, with factors from 1 to 1 + `spread`.
void AddScaledScenarios(int count, double spread, routing::Problem& problem);

}  // namespace punctual::testing
