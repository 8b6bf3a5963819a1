#include "tests/oracles/orders.h"

#include <algorithm>
#include <cmath>

namespace punctual::testing {
namespace {

using sequencing::Objective;

// Sums of these are exact.
double Millionths(double amount) { return std::round(amount * 1e6); }

double CostOfJob(const sequencing::Job& job, Objective objective, double end,
                 double spent) {
  const double weight = job.weight.value_or(1);
  const double lateness = (end - Millionths(job.due.value_or(0))) / 1e6;
  switch (objective) {
    case Objective::kWeightedCompletion:
      return weight * end / 1e6;
    case Objective::kWeightedTardiness:
      return weight * std::max(lateness, 0.0);
    case Objective::kWeightedLateJobs:
      return lateness > 0 ? weight : 0;
    case Objective::kMaxLateness:
      return lateness;
    case Objective::kMaxCumulativeCost:
      return spent;
    default:
      return job.cost_by_time.value_or(TimeFunction{})(end / 1e6);
  }
}

double CostOfJobs(const sequencing::Problem& problem,
                  std::span<const int> order, size_t from) {
  const bool is_maximum = problem.objective == Objective::kMaxLateness ||
                          problem.objective == Objective::kMaxCost ||
                          problem.objective == Objective::kMaxCumulativeCost;
  double total = is_maximum && !order.empty() ? -HUGE_VAL : 0;
  double end = 0;
  double spent = 0;
  for (size_t at = 0; at < order.size(); ++at) {
    const sequencing::Job& job = problem.jobs[order[at]];
    end += Millionths(job.duration.value_or(0));
    spent += job.cost.value_or(0);
    if (at < from) continue;
    const double cost = CostOfJob(job, problem.objective, end, spent);
    total = is_maximum ? std::max(total, cost) : total + cost;
  }
  return total;
}

template <typename SizeOf>
double BinsFor(std::span<const int> order, double capacity, SizeOf size_of) {
  double bins = 0;
  double room = -1;
  for (const int element : order) {
    const double size = Millionths(size_of(element));
    if (size > room) {
      ++bins;
      room = Millionths(capacity);
    }
    room -= size;
    if (room < 0) return HUGE_VAL;
  }
  return bins;
}

double LengthBetween(const tour::Problem& problem, int from, int to) {
  if (!problem.matrix.empty())
    return problem.matrix[from * problem.node_count + to];
  double least = HUGE_VAL;
  for (const auto& [source, target, length] : problem.edges) {
    if ((source == from && target == to) ||
        (problem.symmetric && source == to && target == from)) {
      least = std::min(least, length);
    }
  }
  return least;
}

bool IsClosed(const tour::Problem& problem) {
  return problem.end.value_or(problem.start) == problem.start;
}

double LengthOfRest(const tour::Problem& problem, std::span<const int> order,
                    size_t from) {
  if (order.size() <= 1) return 0;
  if (order.front() != problem.start ||
      (!IsClosed(problem) && order.back() != problem.end)) {
    return HUGE_VAL;
  }
  double total = IsClosed(problem)
                     ? LengthBetween(problem, order.back(), order.front())
                     : 0;
  for (size_t at = std::max<size_t>(from, 1); at < order.size(); ++at) {
    total += LengthBetween(problem, order[at - 1], order[at]);
  }
  return total;
}

}  // namespace

OrderOracle::OrderOracle(const sequencing::Problem& problem)
    : copies_(problem.jobs.size(), 1),
      cost_of_rest_(std::bind_front(CostOfJobs, std::cref(problem))) {
  SetPrecedences(problem);
}

OrderOracle::OrderOracle(const packing::LineProblem& problem)
    : copies_(problem.durations.size(), 1),
      cost_of_rest_([&problem](std::span<const int> order, size_t from) {
        return BinsFor(order.subspan(from), problem.cycle_time,
                       [&](int task) { return problem.durations[task]; });
      }) {
  SetPrecedences(problem);
}

OrderOracle::OrderOracle(const packing::BinProblem& problem)
    : cost_of_rest_([&problem](std::span<const int> order, size_t from) {
        return BinsFor(order.subspan(from), problem.capacity,
                       [&](int item) { return problem.items[item].size; });
      }) {
  for (const packing::Item& item : problem.items) copies_.push_back(item.count);
  SetPrecedences(problem);
}

OrderOracle::OrderOracle(const arrangement::Problem& problem)
    : copies_(problem.node_count, 1),
      cost_of_rest_([&problem](std::span<const int> order, size_t from) {
        // All that is done counts as being at the last place of it.
        std::vector<double> places(order.size());
        for (size_t at = 0; at < order.size(); ++at) {
          places[order[at]] = static_cast<double>(std::max(at + 1, from));
        }
        double total = 0;
        for (const auto& [source, target, weight] : problem.edges) {
          total += weight * std::abs(places[source] - places[target]);
        }
        return total;
      }) {
  SetPrecedences(problem);
}

OrderOracle::OrderOracle(const tour::Problem& problem)
    : copies_(problem.node_count, 1),
      cost_of_rest_(std::bind_front(LengthOfRest, std::cref(problem))),
      tour_(&problem) {
  SetPrecedences(problem);
}

void OrderOracle::SetPrecedences(const sets::Elements& problem) {
  predecessors_.resize(copies_.size());
  for (const auto& [before, after] : problem.precedences)
    predecessors_[after].push_back(before);
}

double OrderOracle::CostOf(std::span<const int> order) const {
  std::vector<int> left = copies_;
  const auto is_done = [&](int element) { return left[element] == 0; };
  for (const int element : order) {
    if (left.at(element)-- == 0 ||
        !std::ranges::all_of(predecessors_[element], is_done)) {
      return HUGE_VAL;
    }
  }
  return std::ranges::count(left, 0) == std::ssize(left)
             ? cost_of_rest_(order, 0)
             : HUGE_VAL;
}

void OrderOracle::Extend(std::vector<int>& order, std::vector<int>& left,
                         const Visit& visit) const {
  const auto is_done = [&](int element) { return left[element] == 0; };
  bool is_whole = true;
  for (int element = 0; element < std::ssize(left); ++element) {
    if (is_done(element)) continue;
    is_whole = false;
    if (!std::ranges::all_of(predecessors_[element], is_done)) continue;
    --left[element];
    order.push_back(element);
    Extend(order, left, visit);
    order.pop_back();
    ++left[element];
  }
  if (is_whole) visit(order);
}

void OrderOracle::ForEachOrder(const Visit& visit) const {
  std::vector<int> order;
  std::vector<int> left = copies_;
  Extend(order, left, visit);
}

double OrderOracle::LeastCost() const {
  double least = HUGE_VAL;
  ForEachOrder(
      [&](auto order) { least = std::min(least, cost_of_rest_(order, 0)); });
  return least;
}

std::map<OrderOracle::Situation, std::map<int, double>> OrderOracle::CostsToGo()
    const {
  std::map<Situation, std::map<int, double>> costs;
  const bool is_tour = tour_ != nullptr;
  ForEachOrder([&](std::span<const int> order) {
    const bool returns = is_tour && IsClosed(*tour_) && order.size() > 1;
    for (size_t from = is_tour ? 1 : 0; from < order.size() + (returns ? 1 : 0);
         ++from) {
      const double cost = cost_of_rest_(order, from);
      if (cost == HUGE_VAL) continue;
      Situation situation = {{order.begin(), order.first(from).end()},
                             is_tour ? order[from - 1] : sets::kNoElement};
      std::ranges::sort(situation.first);
      double& least = costs[situation]
                          .emplace(order[from % order.size()], cost)
                          .first->second;
      least = std::min(least, cost);
    }
  });
  return costs;
}

}  // namespace punctual::testing
