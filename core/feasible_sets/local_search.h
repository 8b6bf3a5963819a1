#pragma once

#include <cstdint>
#include <random>
#include <span>
#include <vector>

#include "core/feasible_sets/incumbent.h"
#include "core/feasible_sets/precedence.h"

namespace punctual::sets {

// Iterated local search: it perturbs an order, descends to a local optimum with
// a subclass's moves, and accepts the result if it is no worse. Its random seed
// is fixed.
class LocalSearch {
 public:
  // Every order that it visits satisfies `precedence`.
  LocalSearch(const Precedence& precedence, WorkLimit& work_limit)
      : precedence_(precedence), work_limit_(work_limit) {}
  virtual ~LocalSearch() = default;

  // Continues from its own order, or from the incumbent's if that is better.
  // After many iterations without improvement it spends only a part of
  // `effort`, which is in the units of WorkLimit::Spend.
  void Run(int64_t effort, Incumbent& incumbent);

  // Sets the current order, which may be one that the incumbent rejects, such
  // as a tour with missing edges.
  void StartFrom(std::vector<int> order);

 protected:
  // Makes improving moves until there are none, or the work limit runs out.
  // `touched` are the elements with new neighbours.
  virtual void Descend(std::vector<int>& order,
                       std::span<const int> touched) = 0;

  // The recurrence's cost of `order`, except that it must always be finite.
  virtual double CostOf(std::span<const int> order) const = 0;

  // Moves one element to another position.
  static void Move(std::vector<int>& order, int from, int to);

  const Precedence& precedence() const { return precedence_; }
  WorkLimit& work_limit() const { return work_limit_; }

 private:
  void Perturb(std::vector<int>& order);
  int RandomBelow(int limit) { return static_cast<int>(random_() % limit); }

  const Precedence& precedence_;
  WorkLimit& work_limit_;
  std::mt19937 random_;
  std::vector<int> order_;
  std::vector<int> touched_;
  double cost_ = kInfinity;
  bool is_new_ = false;   // Whether `order_` has had no descent.
  int64_t failures_ = 0;  // The iterations since the last improvement.
};

}  // namespace punctual::sets
