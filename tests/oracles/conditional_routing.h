// Routing by time of day and under scenarios, straight from the definitions in
// core/routing/problem.h. It shares no code with core/routing.

#pragma once

#include <functional>
#include <map>
#include <tuple>
#include <utility>
#include <vector>

#include "core/routing/problem.h"
#include "tests/oracles/routing.h"

namespace punctual::oracles {

// A problem with a deadline. One without scenarios has the single scenario 0. A
// Chooser may also answer routing::kWait.
class ConditionalTrip {
 public:
  // By an edge and by the steps left on entering it, which are -1 when late.
  using Departures = std::map<std::pair<int, int>, double>;

  explicit ConditionalTrip(routing::Problem problem);

  int horizon() const { return horizon_; }
  int scenario_count() const { return static_cast<int>(scenarios_.size()); }

  // The period in force, followed by any others that may be chosen instead.
  std::vector<int> PeriodsAt(int left) const;

  // These functions give chances, or costs if the problem has penalties.
  ValueGrid Best(int scenario = 0) const;
  ValueGrid Following(const Chooser& choose, int scenario = 0) const;
  // The chance of taking an edge now, if its target has `chances`.
  double ChanceOfEdge(int edge, int left, const ValueGrid& chances) const;

  // These two are means over the scenarios, by steps left at the first origin.
  std::vector<double> MeanOfBest() const;
  std::vector<double> MeanFollowing(const Chooser& choose) const;

  // The best mean chance of all policies that never wait, tried one by one.
  double BestChanceOfAPolicy() const;

  // A path never waits, and visits no node twice.
  double ChanceOfPath(const std::vector<int>& edges) const;
  double BestChanceOfAPath() const;

  // By node, the most steps left with which a trip from an origin comes there
  // on time, or -1.
  std::vector<int> MaxStepsLeft(const Chooser& choose) const;

  // The probabilities with which trips take the edges of `route`, and then
  // leave its end.
  Departures DeparturesAfter(const std::vector<int>& route,
                             const Chooser& choose) const;
  // The greatest probability of any sequence of edges that ends the trip, or
  // `threshold` if that is greater.
  double LikeliestRoute(const Chooser& choose, double threshold) const;

 private:
  // Probabilities by scenario, and by the steps left plus 1.
  using Masses = std::vector<std::vector<double>>;
  using Allowed = std::function<bool(int node, int left, int edge)>;

  const std::vector<double>& Law(int scenario, int edge, int period) const;
  ValueGrid Iterate(int scenario, const Allowed& allowed) const;
  std::vector<double> Mean(const std::function<ValueGrid(int)>& values) const;
  Masses Start() const;
  Masses AfterWaiting(Masses masses, int node, const Chooser& choose) const;
  // Takes those trips along the edge for which `choose` says so.
  Masses AfterEdge(const Masses& masses, int edge, const Chooser& choose) const;

  routing::Problem problem_;
  int horizon_;
  std::vector<routing::Scenario> scenarios_;
  mutable std::map<std::tuple<int, int, int>, std::vector<double>> laws_;
};

}  // namespace punctual::oracles
