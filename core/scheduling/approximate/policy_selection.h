// Selection of the best policy by simulation with common random numbers.

#pragma once

#include <utility>
#include <vector>

#include "core/scheduling/simulation/simulator.h"

namespace punctual::scheduling {

struct Candidate {
  Method method = Method::kIndexRule;
  Policy policy;
};

// Holds the best candidate so far, and compares each new one with it on the
// same sampled durations.
class PolicySelection {
 public:
  PolicySelection(const Model& model, Candidate first)
      : model_(model), simulator_(model), best_(std::move(first)) {}

  // Simulates the first candidate, against which later ones are compared.
  // Returns false if not one run finished.
  bool SimulateBaseline(WorkLimit& work_limit);

  // Makes `candidate` the best if it gains more than one standard error, and
  // returns whether it did. A candidate that is too slow to complete enough
  // runs is rejected early.
  bool Compare(Candidate candidate, WorkLimit& work_limit);

  const Candidate& best() const { return best_; }
  // The simulated costs of the best candidate. Selection biases their mean
  // downwards.
  const SampleStatistics& best_statistics() const { return best_statistics_; }

 private:
  // Returns the cost of each run, and adds its difference from `costs_` to
  // `change`.
  std::vector<double> Run(const Policy& policy, SampleStatistics& change,
                          WorkLimit& work_limit);
  void SetBestCosts(std::vector<double> costs);

  const Model& model_;
  Simulator simulator_;
  Candidate best_;
  std::vector<double> costs_;  // The cost of `best_` in each run.
  SampleStatistics best_statistics_;
};

}  // namespace punctual::scheduling
