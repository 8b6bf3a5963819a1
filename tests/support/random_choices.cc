#include "tests/support/random_choices.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

namespace punctual::testing {
namespace {

// Draws pairs of a value and a weight.
class Pairs {
 public:
  explicit Pairs(Random& random)
      : random_(random),
        range_(std::array{6, 100, 1000, 100'000}[random.Int(0, 3)]),
        divisor_(random.Chance(0.7) ? 1 : 10),
        kind_(random.Int(0, 4)) {}

  std::pair<double, double> operator()() const {
    const int weight = random_.Chance(0.03) ? 0 : random_.Int(1, range_);
    const int constant = range_ / 6;
    const std::array values = {
        random_.Int(0, range_), weight, weight + constant,
        std::max(weight - constant, 0),
        random_.Int(1, random_.Chance(0.3) ? 100'000 : 300)};
    return {values[kind_] / divisor_, weight / divisor_};
  }

  // Up to that of this many weights.
  double Total(double count) const {
    return random_.Int(0, static_cast<int>(count * range_)) / 2.0 / divisor_;
  }

 private:
  Random& random_;
  int range_;
  double divisor_;
  int kind_;
};

Distribution RandomDeadline(Random& random, double total, int form) {
  const auto time = [&] {
    return std::ceil(random.Real(0.02, 1.1) * (total + 1) * 10) / 10;
  };
  const int points = random.Int(1, 4);
  Discrete steps = {{}, random.Probabilities(points)};
  for (int point = 0; point < points; ++point) steps.values.push_back(time());
  const double from = random.Chance(0.5) ? 0 : time();
  const std::array<Distribution, 4> laws = {
      {{steps},
       {Uniform{from, from + time()}},
       {Exponential{time()}},
       {Weibull{random.Real(0.3, 4), time()}}}};
  Distribution law = laws[form];
  if (random.Chance(0.2)) law.shift = std::ceil(time()) / 4;
  return law;
}

}  // namespace

void Fill(Random& random, int size, selection::KnapsackProblem& problem) {
  const Pairs pairs(random);
  const int most_copies = random.Chance(0.7) ? 1 : 6;
  problem.unbounded = random.Chance(0.15);
  problem.capacity = pairs.Total(problem.unbounded ? 6 : 1.2 * size + 1);
  while (std::ssize(problem.items) < size) {
    const auto [value, weight] = pairs();
    if (problem.unbounded && weight * 40 <= problem.capacity) continue;
    problem.items.push_back(
        {value, weight, random.Chance(0.03) ? 0 : random.Int(1, most_copies)});
  }
}

void Fill(Random& random, int size, selection::JobProblem& problem) {
  const Pairs pairs(random);
  while (std::ssize(problem.jobs) < size) {
    const auto [value, duration] = pairs();
    problem.jobs.push_back({value, duration, pairs.Total(0.7 * size + 1)});
  }
}

void Fill(Random& random, int size, machines::Problem& problem) {
  const Pairs pairs(random);
  problem.machine_count = random.Chance(0.05) ? 1 : random.Int(2, 4);
  problem.objective = static_cast<machines::Objective>(random.Int(0, 3) % 3);
  const bool is_unrelated =
      problem.objective == machines::Objective::kMakespan && random.Chance(0.4);
  while (std::ssize(problem.jobs) < size) {
    const auto [weight, duration] = pairs();
    std::vector<double> durations = {duration};
    while (is_unrelated && std::ssize(durations) < problem.machine_count) {
      durations.push_back(random.Chance(0.15) ? HUGE_VAL : pairs().second);
    }
    std::swap(durations[0],
              durations[random.Int(0, static_cast<int>(durations.size()) - 1)]);
    problem.jobs.push_back({durations, weight});
  }
  if (is_unrelated ||
      problem.objective == machines::Objective::kCompletionThenMakespan ||
      random.Chance(0.5))
    return;
  for (int machine = 0; machine < problem.machine_count; ++machine)
    problem.speeds.push_back(random.Int(1, 6) / 2.0);
}

void SetRandomDiscount(Random& random, double total,
                       deadline::Problem& problem) {
  const int form = random.Int(0, 5);
  if (form < 4) {
    problem.discount = RandomDeadline(random, total, form);
  } else if (form == 4) {
    problem.discount = Distribution{Mixture{
        {RandomDeadline(random, total, 0), RandomDeadline(random, total, 1),
         RandomDeadline(random, total, random.Int(1, 3))},
        random.Probabilities(3)}};
  } else {
    TimeFunction function;
    for (int point = random.Int(1, 4); point > 0; --point) {
      function.times.push_back(random.Int(0, 8) * std::ceil(total / 6));
      function.values.push_back(random.Int(0, 5));
    }
    std::ranges::sort(function.times);
    std::ranges::sort(function.values, std::greater());
    problem.discount = function;
  }
}

void Fill(Random& random, int size, deadline::Problem& problem) {
  const Pairs pairs(random);
  double total = 0;
  while (std::ssize(problem.jobs) < size) {
    const auto [value, duration] = pairs();
    problem.jobs.push_back({value, duration});
    total += duration;
  }
  SetRandomDiscount(random, total, problem);
}

}  // namespace punctual::testing
