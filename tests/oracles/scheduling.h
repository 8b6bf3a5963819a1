// Stochastic scheduling one step of time after another, straight from the
// definitions. It never stops a clock, takes a mean or skips to an event.

#pragma once

#include <functional>
#include <map>
#include <utility>
#include <vector>

#include "core/scheduling/problem.h"

namespace punctual::oracles {

class SchedulingOracle {
 public:
  // A job's entry is its age in steps, or one of these.
  static constexpr int kWaiting = -1;
  static constexpr int kEnded = -2;
  using Shop = std::vector<int>;

  // The job to start, of those that are ready.
  using Rule =
      std::function<int(const Shop&, int time, const std::vector<int>& ready)>;

  // Without a rule it takes the best job. Durations are at most `most` steps,
  // and the problem's state is on the grid.
  SchedulingOracle(const scheduling::Problem& problem, int most,
                   Rule rule = nullptr, double discount = 1);

  double Value();
  double ValueAt(const Shop& shop, int time);
  // If `job` starts there.
  double ValueAfter(const Shop& shop, int time, int job);

  const Shop& start() const { return start_; }
  int start_time() const { return start_time_; }

 private:
  double ToGo(const Shop& shop, int time);
  double Start(Shop shop, int time, int job);
  // Lets each running job from `job` on end at `time`, or go on.
  double Tick(Shop shop, int time, size_t job);
  double Holding(const Shop& shop) const;
  double CostOfEnd(size_t job, int time) const;
  double Sunk(const Shop& shop, int time) const;
  std::vector<int> Ready(const Shop& shop) const;

  const scheduling::Problem& problem_;
  const Rule rule_;
  const double discount_;
  std::vector<std::vector<double>> laws_;
  Shop start_;
  int start_time_;
  std::map<std::pair<Shop, int>, double> known_;
};

}  // namespace punctual::oracles
