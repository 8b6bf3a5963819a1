// Sequencing with a planted optimum, for each objective but the weight of late
// jobs, which job_selection_test.cc has. The jobs are made in the planted
// order, and then shuffled and given precedences that this order meets.

#include "core/sequencing/sequencing.h"

#include <gmock/gmock.h>

#include <algorithm>

#include "tests/support/known_optimum.h"
#include "tests/support/random_orders.h"

namespace punctual::testing {
namespace {

using PlantedJobs = Planted<sequencing::Problem>;

// Where the jobs lie in the planted order.
struct Slot {
  double duration;
  double end;
  // Falls along the order. So by Smith's rule, the order has the least sum of
  // rate * duration * end.
  double rate;
};

std::vector<Slot> RandomSlots(Random& random, int size) {
  const int longest = random.Chance(0.5) ? 10 : 100;
  std::vector<Slot> slots;
  double end = 0;
  for (double rate = size; std::ssize(slots) < size; rate -= random.Int(0, 1)) {
    const double duration = random.Int(1, longest);
    slots.push_back({duration, end += duration, rate});
  }
  return slots;
}

// Pairs of jobs that have one rate together. The first lends weight to the
// second and must precede it, so the best order keeps them together (Sidney).
void PlantCompletion(Random& random, std::span<const Slot> slots,
                     PlantedJobs& out) {
  for (int at = 0; at < std::ssize(slots); at += 2) {
    const Slot& first = slots[at];
    const Slot& second = slots[at + 1];
    const double lent = random.Int(0, static_cast<int>(first.rate));
    const double weight = first.rate * first.duration - lent;
    const double other = first.rate * second.duration + lent;
    out.problem.jobs.push_back({first.duration, weight});
    out.problem.jobs.push_back({second.duration, other});
    out.problem.precedences.push_back({at, at + 1});
    out.optimum.value += weight * first.end + other * second.end;
  }
}

// A job costs at least rate * duration * (end - due), and in the planted order
// just that: it is late with that weight, or just on time with more.
void PlantTardiness(Random& random, std::span<const Slot> slots,
                    PlantedJobs& out) {
  for (const auto& [duration, end, rate] : slots) {
    const int tardiness = random.Chance(0.5) ? 0 : random.Int(1, 200);
    const double weight =
        rate * duration * (tardiness > 0 ? 1 : random.Int(1, 3));
    out.problem.jobs.push_back({duration, weight, end - tardiness});
    out.optimum.value += weight * tardiness;
  }
}

// A job costs rate * duration * end at its planted end, and more at any other.
void PlantTotalCost(Random& random, std::span<const Slot> slots,
                    PlantedJobs& out) {
  const double total = slots.back().end;
  for (const auto& [duration, end, rate] : slots) {
    const double slope = rate * duration;
    const TimeFunction curve = {0,
                                {0, end, total + 1},
                                {slope * end * random.Real(0, 2), slope * end,
                                 slope * (total + 1) * random.Real(1, 2)}};
    out.problem.jobs.push_back({.duration = duration, .cost_by_time = curve});
    out.optimum.value += slope * end;
  }
}

// No job is more than 17 late. The first half are all due 17 before the last of
// them can end, or earlier.
void PlantLateness(Random& random, std::span<const Slot> slots,
                   PlantedJobs& out) {
  out.optimum.value = 17;
  const double half = slots[slots.size() / 2].end;
  for (const auto& [duration, end, rate] : slots) {
    const double latest = end + random.Int(0, 100);
    const double due = (end <= half ? std::min(latest, half) : latest) - 17;
    out.problem.jobs.push_back({.duration = duration, .due = due});
  }
}

// No job costs more than 100, and whichever is last costs at least that.
void PlantMaxCost(Random& random, std::span<const Slot> slots,
                  PlantedJobs& out) {
  out.optimum.value = 100;
  const double total = slots.back().end;
  const bool rises = random.Chance(0.5);
  for (const auto& [duration, end, rate] : slots) {
    TimeFunction curve = {0, {0}, {rises ? 0 : random.Real(0, 500)}};
    if (end < total) {
      curve.times.push_back(end);
      curve.values.push_back(random.Int(80, 100));
    }
    curve.times.push_back(total);
    curve.values.push_back(end < total ? random.Int(100, 500) : 100);
    out.problem.jobs.push_back({.duration = duration, .cost_by_time = curve});
  }
}

// The running total stays at or below 100, where every order ends.
void PlantCumulativeCost(Random& random, std::span<const Slot> slots,
                         PlantedJobs& out) {
  out.optimum.value = 100;
  double level = 0;
  for (size_t left = slots.size(); left > 0; --left) {
    const double next = left == 1 ? 100 : random.Int(0, 100);
    out.problem.jobs.push_back({.cost = next - level});
    level = next;
  }
}

// `size` is even.
PlantedJobs PlantOrder(Random& random, int size,
                       sequencing::Objective objective) {
  using enum sequencing::Objective;
  const auto plant = objective == kWeightedCompletion  ? PlantCompletion
                     : objective == kWeightedTardiness ? PlantTardiness
                     : objective == kTotalCost         ? PlantTotalCost
                     : objective == kMaxLateness       ? PlantLateness
                     : objective == kMaxCost           ? PlantMaxCost
                                                       : PlantCumulativeCost;
  PlantedJobs in_order;
  plant(random, RandomSlots(random, size), in_order);
  const std::vector<int> order = Shuffled(random, size);
  sequencing::Problem problem;
  problem.objective = objective;
  problem.jobs.resize(size);
  for (int at = 0; at < size; ++at)
    problem.jobs[order[at]] = in_order.problem.jobs[at];
  problem.precedences =
      PrecedencesMetBy(random, order, size * random.Int(0, 3));
  for (const auto [before, after] : in_order.problem.precedences)
    problem.precedences.push_back({order[before], order[after]});
  return {problem, in_order.optimum};
}

TEST(PlantedOrders, NoBoundPassesTheOptimum) {
  using enum sequencing::Objective;
  for (const auto objective :
       {kWeightedCompletion, kWeightedTardiness, kTotalCost, kMaxLateness,
        kMaxCost, kMaxCumulativeCost}) {
    SCOPED_TRACE(static_cast<int>(objective));
    const int proved =
        CountProofsAtLargeSizes(500, [&](Random& random, int size) {
          auto [problem, optimum] = PlantOrder(random, size, objective);
          problem.search.heuristics = random.Chance(0.5);
          if (random.Chance(0.5)) problem.search.method = sets::Method::kBeam;
          return CheckClaims(problem, optimum, {.clock_checks = 200});
        });
    EXPECT_GE(proved, 6);
  }
}

}  // namespace
}  // namespace punctual::testing
