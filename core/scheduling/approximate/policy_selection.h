#pragma once

#include <utility>
#include <vector>

#include "core/scheduling/simulation/simulator.h"

namespace punctual::scheduling {

struct Candidate {
  Method method = Method::kIndexRule;
  Policy policy;
};

// Keeps the best of some policies, which it compares on common durations.
class PolicySelection {
 public:
  PolicySelection(const Model& model, Candidate first)
      : model_(model), simulator_(model), best_(std::move(first)) {}

  // Runs the leader, which the others are then measured against.
  bool SimulateBaseline(WorkLimit& work_limit);

  // Whether it takes the lead, for which it must gain more than a standard
  // error. One that is too slow for a fair trial gives up early.
  bool Compare(Candidate candidate, WorkLimit& work_limit);

  const Candidate& best() const { return best_; }
  // An estimate of its value, which its choice has made too low.
  const SampleStatistics& best_statistics() const { return best_statistics_; }

 private:
  std::vector<double> Run(const Policy& policy, SampleStatistics& change,
                          WorkLimit& work_limit);
  void SetBestCosts(std::vector<double> costs);

  const Model& model_;
  Simulator simulator_;
  Candidate best_;
  std::vector<double> costs_;  // The leader's, by run.
  SampleStatistics best_statistics_;
};

}  // namespace punctual::scheduling
