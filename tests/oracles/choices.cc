#include "tests/oracles/choices.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>

namespace punctual::oracles {
namespace {

// Sums of these are exact.
double Micro(double amount) { return std::round(amount * 1e6); }

double BestFrom(const selection::KnapsackProblem& problem, size_t first,
                double room,
                std::map<std::pair<size_t, double>, double>& known) {
  if (first == problem.items.size()) return 0;
  if (const auto found = known.find({first, room}); found != known.end())
    return found->second;
  const auto& [value, weight, count] = problem.items[first];
  double best = 0;
  for (int copies = 0; copies * Micro(weight) <= room &&
                       (copies <= count || (problem.unbounded && weight > 0));
       ++copies) {
    best = std::max(
        best, copies * value + BestFrom(problem, first + 1,
                                        room - copies * Micro(weight), known));
  }
  return known[{first, room}] = best;
}

bool HasEachOnce(std::vector<int> jobs, size_t count) {
  std::vector<int> all(count);
  std::iota(all.begin(), all.end(), 0);
  std::ranges::sort(jobs);
  return jobs == all;
}

// What counts first and second.
using Score = std::pair<double, double>;

Score Joined(const machines::Problem& problem, const Score& one,
             const Score& other) {
  return {one.first + other.first,
          problem.objective == machines::Objective::kWeightedCompletion
              ? one.second + other.second
              : std::max(one.second, other.second)};
}

Score ScoreOf(const machines::Problem& problem, int machine,
              std::span<const int> jobs) {
  Score score;
  double work = 0;
  for (const int job : jobs) {
    const auto& [durations, weight] = problem.jobs[job];
    work += Micro(durations[durations.size() == 1 ? 0 : machine]);
    const double end =
        work / 1e6 / (problem.speeds.empty() ? 1 : problem.speeds[machine]);
    score = Joined(
        problem, score,
        {problem.objective == machines::Objective::kCompletionThenMakespan
             ? work
             : 0,
         problem.objective == machines::Objective::kWeightedCompletion
             ? weight * end
             : end});
  }
  return score;
}

// Every order on every machine.
Score BestScore(const machines::Problem& problem, int machine,
                std::vector<int>& own, std::vector<bool>& placed) {
  const Score alone = ScoreOf(problem, machine, own);
  if (std::count(placed.begin(), placed.end(), false) == 0) return alone;
  Score best = {HUGE_VAL, HUGE_VAL};
  if (std::vector<int> next; machine + 1 < problem.machine_count) {
    best =
        Joined(problem, alone, BestScore(problem, machine + 1, next, placed));
  }
  const bool any_order = problem.objective == machines::Objective::kMakespan;
  for (int job = any_order && !own.empty() ? own.back() : 0;
       job < std::ssize(placed); ++job) {
    if (placed[job]) continue;
    placed[job] = true;
    own.push_back(job);
    best = std::min(best, BestScore(problem, machine, own, placed));
    own.pop_back();
    placed[job] = false;
  }
  return best;
}

Score BestScore(const machines::Problem& problem) {
  std::vector<int> own;
  std::vector<bool> placed(problem.jobs.size());
  return BestScore(problem, 0, own, placed);
}

// For the laws that the tests use.
double ChanceFrom(const Distribution& deadline, double time) {
  time = (Micro(time) - Micro(deadline.shift)) / 1e6;
  double chance = 0;
  if (const auto* law = std::get_if<Discrete>(&deadline.law)) {
    for (size_t i = 0; i < law->values.size(); ++i)
      chance += law->values[i] >= time ? law->probabilities[i] : 0;
  } else if (const auto* mixture = std::get_if<Mixture>(&deadline.law)) {
    for (size_t i = 0; i < mixture->components.size(); ++i) {
      chance +=
          mixture->probabilities[i] * ChanceFrom(mixture->components[i], time);
    }
  } else if (const auto* uniform = std::get_if<Uniform>(&deadline.law)) {
    chance = std::clamp((uniform->max - time) / (uniform->max - uniform->min),
                        0.0, 1.0);
  } else if (const auto* exponential =
                 std::get_if<Exponential>(&deadline.law)) {
    chance = std::exp(-std::max(time, 0.0) / exponential->mean);
  } else {
    const auto& weibull = std::get<Weibull>(deadline.law);
    chance =
        std::exp(-std::pow(std::max(time, 0.0) / weibull.scale, weibull.shape));
  }
  return chance;
}

double ShareAt(const deadline::Problem& problem, double micro) {
  const auto* function = std::get_if<TimeFunction>(&problem.discount);
  return function != nullptr
             ? (*function)(micro / 1e6)
             : ChanceFrom(std::get<Distribution>(problem.discount),
                          micro / 1e6);
}

double BestAfter(const deadline::Problem& problem, std::vector<bool>& done,
                 double time, std::map<std::vector<bool>, double>& known) {
  if (const auto found = known.find(done); found != known.end())
    return found->second;
  double best = 0;
  for (size_t job = 0; job < done.size(); ++job) {
    const auto [value, duration] = problem.jobs[job];
    const bool has_twin = job > 0 && !done[job - 1] &&
                          problem.jobs[job - 1].value == value &&
                          problem.jobs[job - 1].duration == duration;
    if (done[job] || has_twin) continue;
    done[job] = true;
    const double end = time + Micro(duration);
    best = std::max(best, value * ShareAt(problem, end) +
                              BestAfter(problem, done, end, known));
    done[job] = false;
  }
  return known[done] = best;
}

}  // namespace

double BestValue(const selection::KnapsackProblem& problem) {
  std::map<std::pair<size_t, double>, double> known;
  return BestFrom(problem, 0, Micro(problem.capacity), known);
}

// A set can be done if some job of it can end last, and the rest can be done.
double BestValue(const selection::JobProblem& problem) {
  std::vector<bool> can_be_done(size_t{1} << problem.jobs.size());
  can_be_done[0] = true;
  double best = 0;
  for (size_t set = 1; set < can_be_done.size(); ++set) {
    double value = 0;
    double end = 0;
    double latest = -1;
    for (size_t job = 0; job < problem.jobs.size(); ++job) {
      if ((set >> job & 1) == 0) continue;
      value += problem.jobs[job].value;
      end += Micro(problem.jobs[job].duration);
      if (can_be_done[set ^ size_t{1} << job])
        latest = std::max(latest, Micro(problem.jobs[job].deadline));
    }
    can_be_done[set] = end <= latest;
    if (end <= latest) best = std::max(best, value);
  }
  return best;
}

double BestValue(const machines::Problem& problem) {
  return BestScore(problem).second;
}

double BestValue(const deadline::Problem& problem) {
  std::vector<bool> done(problem.jobs.size());
  std::map<std::vector<bool>, double> known;
  return BestAfter(problem, done, 0, known);
}

double Recount(const selection::KnapsackProblem& problem,
               const selection::KnapsackSolution& solution) {
  std::set<int> seen;
  double value = 0;
  double weight = 0;
  for (const auto [index, count] : solution.takes) {
    const selection::Item& item = problem.items.at(index);
    if (!seen.insert(index).second || count < 1 ||
        (count > item.count && !problem.unbounded))
      return NAN;
    value += static_cast<double>(count) * item.value;
    weight += static_cast<double>(count) * Micro(item.weight);
  }
  return weight <= Micro(problem.capacity) && weight == Micro(solution.weight)
             ? value
             : NAN;
}

double Recount(const selection::JobProblem& problem,
               const selection::JobSolution& solution) {
  std::set<int> seen;
  double value = 0;
  double end = 0;
  for (const int index : solution.order) {
    const selection::Job& job = problem.jobs.at(index);
    end += Micro(job.duration);
    if (end != Micro(solution.completion_times.at(seen.size())) ||
        !seen.insert(index).second || end > Micro(job.deadline)) {
      return NAN;
    }
    value += job.value;
  }
  return value;
}

double Recount(const machines::Problem& problem,
               const machines::Solution& solution) {
  std::vector<int> jobs;
  Score score;
  for (int machine = 0; machine < problem.machine_count; ++machine) {
    const std::vector<int>& own = solution.machines.at(machine).jobs;
    jobs.insert(jobs.end(), own.begin(), own.end());
    score = Joined(problem, score, ScoreOf(problem, machine, own));
  }
  const bool is_allowed =
      problem.objective != machines::Objective::kCompletionThenMakespan ||
      problem.jobs.size() > 6 || score.first == BestScore(problem).first;
  return is_allowed && HasEachOnce(jobs, problem.jobs.size()) ? score.second
                                                              : NAN;
}

double Recount(const deadline::Problem& problem,
               const deadline::Solution& solution) {
  double value = 0;
  double end = 0;
  for (const int job : solution.order) {
    value += problem.jobs.at(job).value *
             ShareAt(problem, end += Micro(problem.jobs[job].duration));
  }
  return HasEachOnce(solution.order, problem.jobs.size()) ? value : NAN;
}

}  // namespace punctual::oracles
