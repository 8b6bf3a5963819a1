#pragma once

#include <utility>
#include <vector>

#include "core/scheduling/simulator.h"

namespace punctual::scheduling {

struct Candidate {
  Method method = Method::kIndexRule;
  Policy policy;
};

// Keeps the best of some policies, which it compares on common durations.
class Contest {
 public:
  Contest(const Model& model, Candidate first)
      : model_(model), simulator_(model), leader_(std::move(first)) {}

  // Runs the leader, which the others are then measured against.
  bool Open(WorkLimit& work_limit);

  // Whether it takes the lead, for which it must gain more than a standard
  // error. One that is too slow for a fair trial gives up early.
  bool Enter(Candidate candidate, WorkLimit& work_limit);

  const Candidate& leader() const { return leader_; }
  // An estimate of its value, which its choice has made too low.
  const Differences& record() const { return record_; }

 private:
  std::vector<double> Run(const Policy& policy, Differences& change,
                          WorkLimit& work_limit);
  void Keep(std::vector<double> costs);

  const Model& model_;
  Simulator simulator_;
  Candidate leader_;
  std::vector<double> costs_;  // The leader's, by run.
  Differences record_;
};

}  // namespace punctual::scheduling
