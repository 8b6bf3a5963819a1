#include "benchmarks/instances.h"

#include <cmath>
#include <random>

#include "benchmarks/harness.h"
#include "cli/problems/routing/edge_table.h"
#include "core/distribution/sampler.h"

namespace punctual::benchmarks {

std::optional<v1::SolveRequest> ReadTrip(const Trip& trip, double step) {
  const std::optional<std::string> path = DataFile(trip.file);
  if (!path.has_value()) return std::nullopt;
  cli::Notes notes;
  v1::SolveRequest request;
  v1::Routing& routing = *request.mutable_routing();
  routing = cli::ReadEdgeTable(cli::ReadBytes(*path).value(), {},
                               cli::FittedFamily::kLognormal, notes)
                .value()
                .routing;
  routing.set_origin(trip.from);
  routing.set_destination(trip.to);
  routing.set_deadline(trip.deadline);
  request.mutable_grid()->set_step(step);
  return request;
}

knapsack::Problem DenseProblem(knapsack::Goal goal, int count, Steps capacity) {
  RandomBits bits(capacity);
  knapsack::Problem problem = {
      .goal = goal, .items = {}, .capacity = 1.0 * capacity, .grid = {}};
  for (int item = 0; item < count; ++item) {
    const double rate = 4 + 4 * DrawUniform(bits);
    Dense distribution = {1, std::vector<double>(capacity)};
    double total = 0;
    for (int size = 0; double& mass : distribution.probabilities) {
      total += mass =
          (0.5 + DrawUniform(bits)) * std::exp(-rate * size++ / capacity);
    }
    for (double& mass : distribution.probabilities) mass /= total;
    problem.items.push_back(
        {{distribution},
         {goal == knapsack::Goal::kCover ? 1
                                         : (9 + DrawUniform(bits)) / rate}});
  }
  return problem;
}

knapsack::Problem CloseKnapsack(int count, Steps capacity) {
  RandomBits bits(capacity);
  knapsack::Problem problem;
  problem.capacity = capacity;
  for (int item = 0; item < count; ++item) {
    // A geometric distribution, but with random noise in its hazard rate.
    const double hazard = (4 + 4 * DrawUniform(bits)) / capacity;
    Dense distribution = {1, std::vector<double>(capacity)};
    double survival = 1;
    double mean = 0;
    for (double& mass : distribution.probabilities) {
      mean += survival;
      mass = survival * hazard * (0.5 + DrawUniform(bits));
      survival -= mass;
    }
    // The tail never fits, so one size stands for all of it.
    distribution.probabilities.push_back(survival);
    mean += survival / hazard;
    problem.items.push_back({{distribution}, {mean / capacity}});
  }
  return problem;
}

sequencing::Problem JobsInChains(int chains, int length) {
  std::mt19937 bits(chains);
  const auto up_to = [&](int most) {
    return static_cast<double>(1 + bits() % most);
  };
  sequencing::Problem problem;
  problem.objective = sequencing::Objective::kWeightedTardiness;
  problem.search.method = sets::Method::kLayers;
  for (int job = 0; job < chains * length; ++job) {
    problem.jobs.push_back(
        {up_to(100), up_to(10), up_to(30 * chains * length)});
    if (job >= chains) problem.precedences.push_back({job - chains, job});
  }
  return problem;
}

}  // namespace punctual::benchmarks
