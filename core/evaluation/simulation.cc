#include "core/evaluation/simulation.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <vector>

#include "core/base/status_macros.h"
#include "core/base/time_on_grid.h"
#include "core/distribution/sampler.h"
#include "core/evaluation/work_costs.h"

namespace punctual::evaluation {
namespace {

class Walker {
 public:
  struct Walk {
    double value = 0;
    double steps = 0;
    int state = 0;
  };

  Walker(const Process& process, uint64_t seed, SolveContext& context)
      : process_(process),
        context_(context),
        meter_(context),
        charge_(context.memory()),
        bits_(seed),
        samplers_(process.actions.size()),
        start_sums_(process.start_weights) {
    std::partial_sum(start_sums_.begin(), start_sums_.end(),
                     start_sums_.begin());
  }

  // Simulates one walk. Returns nothing if the solve is interrupted.
  std::optional<Walk> Next() {
    Walk walk = {.state = DrawStart()};
    if (!meter_.Spend(kNanosPerWalk)) return std::nullopt;
    while (walk.steps <= process_.horizon) {
      const Steps left = process_.horizon - static_cast<Steps>(walk.steps);
      const TimeOnGrid elapsed = {process_.horizon - left, process_.grid.step};
      const int move = Choose(process_.RunAt(walk.state, left), elapsed);
      if (move == Process::kNone) {
        walk.value += elapsed.ValueOf(process_.states[walk.state].on_stop);
        return walk;
      }
      const std::optional<double> steps = Take(move, walk);
      if (!steps.has_value()) return std::nullopt;
      const Process::Action& action =
          process_.actions[process_.moves[move].action];
      if (action.on_start != nullptr)
        walk.value += elapsed.ValueOf(*action.on_start);
      if (action.on_finish != nullptr &&
          (*steps <= left || process_.prorates)) {
        walk.value += elapsed.ValueOf(*action.on_finish) *
                      (*steps <= left ? 1 : left / *steps);
      }
    }
    walk.value += process_.on_running_out;
    // With more late moves than states, it is going in a circle.
    for (size_t count = 0; count < process_.states.size(); ++count) {
      const int move = process_.states[walk.state].late_move;
      if (move == Process::kNone) break;
      if (!Take(move, walk).has_value()) return std::nullopt;
    }
    return walk;
  }

 private:
  int DrawStart() {
    if (start_sums_.empty()) return 0;
    const double draw = DrawUniform(bits_) * start_sums_.back();
    return static_cast<int>(
        std::upper_bound(start_sums_.begin(), start_sums_.end() - 1, draw) -
        start_sums_.begin());
  }

  int Choose(const Process::Run& run, TimeOnGrid elapsed) {
    for (const int move : process_.MovesOf(run)) {
      const TimeFunction* chance =
          process_.actions[process_.moves[move].action].availability;
      if (chance == nullptr || DrawUniform(bits_) < elapsed.ValueOf(*chance)) {
        return move;
      }
    }
    return Process::kNone;
  }

  std::optional<double> Take(int move, Walk& walk) {
    const auto [action, next] = process_.moves[move];
    if (!meter_.Spend(kNanosPerMoveTaken)) return std::nullopt;
    if (!samplers_[action].has_value()) {
      const Distribution& duration = *process_.actions[action].duration;
      if (!context_.Charge(charge_, Sampler::Bytes(duration, process_.grid))) {
        return std::nullopt;
      }
      samplers_[action].emplace(duration, process_.grid);
    }
    const double steps = samplers_[action]->Draw(bits_);
    walk.steps += steps;
    walk.state = next;
    return steps;
  }

  const Process& process_;
  SolveContext& context_;
  WorkMeter meter_;
  MemoryCharge charge_;
  RandomBits bits_;
  std::vector<std::optional<Sampler>> samplers_;  // By action.
  std::vector<double> start_sums_;  // The running sums of the start weights.
};

}  // namespace

Outcomes Summarise(std::vector<double>& outcomes) {
  Outcomes summary = {static_cast<int>(outcomes.size())};
  if (outcomes.empty()) return summary;
  summary.mean = static_cast<double>(
      std::accumulate(outcomes.begin(), outcomes.end(), 0.0L) / summary.count);
  double squares = 0;
  for (const double outcome : outcomes) {
    squares += std::pow(outcome - summary.mean, 2);
  }
  summary.sd = std::sqrt(squares / std::max(summary.count - 1, 1));
  auto from = outcomes.begin();
  for (size_t i = 0; i < kQuantileLevels.size(); ++i) {
    const auto rank =
        static_cast<int>(std::ceil(kQuantileLevels[i] * summary.count - 1e-6));
    const auto at = outcomes.begin() + std::max(rank - 1, 0);
    std::nth_element(from, at, outcomes.end());
    summary.quantiles[i] = *at;
    from = at;
  }
  return summary;
}

double MarginOf(const Outcomes& outcomes) {
  constexpr double kDeviationsFor95 = 1.959963984540054;
  return kDeviationsFor95 * outcomes.sd / std::sqrt(outcomes.count);
}

absl::StatusOr<Simulation> Simulate(const Process& process, int runs,
                                    uint64_t seed, SolveContext& context) {
  MemoryCharge charge(context.memory());
  PUNCTUAL_RETURN_IF_ERROR(charge.Add(2 * sizeof(double) * runs));
  std::vector<double> values;
  std::vector<double> used;
  values.reserve(runs);
  used.reserve(runs);
  Walker walker(process, seed, context);
  for (int run = 0; run < runs; ++run) {
    const std::optional<Walker::Walk> walk = walker.Next();
    if (!walk.has_value()) break;
    values.push_back(walk->value);
    if (!process.continues_when_late || process.states[walk->state].is_goal) {
      used.push_back(walk->steps * process.grid.step);
    }
    context.Report(
        {Progress::Phase::kSimulating, static_cast<double>(run) / runs});
  }
  PUNCTUAL_RETURN_IF_ERROR(context.error());
  return Simulation{Summarise(values), Summarise(used)};
}

}  // namespace punctual::evaluation
