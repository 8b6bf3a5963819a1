// The problems over feasible sets by trying every order. It knows nothing of
// sets, units or bounds.

#pragma once

#include <functional>
#include <map>
#include <span>
#include <utility>
#include <vector>

#include "core/arrangement/arrangement.h"
#include "core/packing/bins.h"
#include "core/packing/lines.h"
#include "core/sequencing/problem.h"
#include "core/tour/tour.h"

namespace punctual::testing {

class OrderOracle {
 public:
  // What has been done, ascending, and in a tour the last of it.
  using Situation = std::pair<std::vector<int>, int>;

  // The problem must outlive it. Its numbers have at most six decimals.
  explicit OrderOracle(const sequencing::Problem& problem);
  explicit OrderOracle(const packing::LineProblem& problem);
  explicit OrderOracle(const packing::BinProblem& problem);
  explicit OrderOracle(const arrangement::Problem& problem);
  explicit OrderOracle(const tour::Problem& problem);

  // Infinite if it is no plan.
  double CostOf(std::span<const int> order) const;

  // Infinite if there is no plan.
  double LeastCost() const;

  // The cost-to-go by each next element, wherever a plan can be finished.
  std::map<Situation, std::map<int, double>> CostsToGo() const;

 private:
  using Visit = std::function<void(std::span<const int>)>;

  void Extend(std::vector<int>& order, std::vector<int>& left,
              const Visit& visit) const;
  void ForEachOrder(const Visit& visit) const;
  void SetPrecedences(const sets::Elements& problem);

  std::vector<int> copies_;  // Of each element.
  std::vector<std::vector<int>> predecessors_;
  // Of the part of an order from an index on.
  std::function<double(std::span<const int>, size_t)> cost_of_rest_;
  const tour::Problem* tour_ = nullptr;
};

}  // namespace punctual::testing
