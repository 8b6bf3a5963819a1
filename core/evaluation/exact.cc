#include "core/evaluation/exact.h"

#include <algorithm>
#include <deque>
#include <numeric>
#include <optional>
#include <vector>

#include "core/base/errors.h"
#include "core/base/time_on_grid.h"
#include "core/convolution/convolver.h"
#include "core/distribution/completion.h"
#include "core/distribution/discretiser.h"
#include "core/distribution/step_chance.h"
#include "core/evaluation/work_costs.h"

namespace punctual::evaluation {
namespace {

// A smaller mass does not start a move, since the FFT's round-off is larger.
constexpr double kMinFlow = 1e-18;
// A loop that never takes time is an error if more mass than this enters it.
constexpr double kMaxTrappedMass = 1e-12;

// Functions that return a bool return false if the solve is interrupted.
class Propagation {
 public:
  Propagation(const Process& process, SolveContext& context)
      : process_(process),
        context_(context),
        arena_(context),
        engine_(convolution::Strategy::kFastest, context),
        discretiser_(process.grid, engine_.strategy(), arena_, context),
        durations_(process.actions.size()),
        flow_of_move_(process.moves.size()),
        masses_(process.states.size()) {}

  std::optional<Expectation> Run() {
    masses_[0].mass = 1;
    const std::vector<double>& weights = process_.start_weights;
    const double total = std::reduce(weights.begin(), weights.end());
    for (size_t state = 0; state < weights.size(); ++state) {
      masses_[state].mass = weights[state] / total;
    }
    for (left_ = process_.horizon; left_ >= 0; --left_) {
      if (!Arrive() || !PropagateZeroTimeMass() || !Depart())
        return std::nullopt;
      if (left_ % 64 == 0) {
        context_.Report(
            {Progress::Phase::kSolving, 1 - left_ / (process_.horizon + 1.0)});
      }
    }
    const long double ran_out = std::max(1 - stopped_, 0.0L);
    return Expectation{std::max(static_cast<double>(
                                    value_ + process_.on_running_out * ran_out),
                                0.0),
                       static_cast<double>(in_gaps_),
                       static_cast<double>(stopped_), zero_time_moves_};
  }

 private:
  struct GridDuration {
    convolution::DelayedFilter taps;
    double step_chance = 1;              // The chance of taking any time.
    const double* completion = nullptr;  // By steps left.
  };

  // The probability mass that has started a move, indexed by the time since the
  // move was first taken.
  struct Flow {
    const GridDuration* on_grid;
    int next;
    convolution::Signal departures;
    convolution::Convolver arrivals = {};
    double leaving = 0;
  };

  // A state at the current step.
  struct StateMass {
    double mass = 0;
    const Process::Run* run = nullptr;
    // The state to which a share `zero_time_chance` of the mass moves at once.
    int next = Process::kNone;
    double zero_time_chance = 0;
    // This is 1 - zero_time_chance, computed without cancellation.
    double step_chance = 1;
    int in_degree = 0;
  };

  const GridDuration* DurationOf(int action) {
    std::optional<GridDuration>& on_grid = durations_[action];
    if (on_grid.has_value()) return &*on_grid;
    const Distribution& duration = *process_.actions[action].duration;
    const auto taps = discretiser_.UpTo(duration, left_);
    if (!taps.has_value()) return nullptr;
    const StepChance step_chance = StepChanceOf(duration, process_.grid, *taps);
    on_grid =
        GridDuration{*taps, step_chance.IsNone() ? 0 : step_chance.chance};
    if (process_.actions[action].on_finish == nullptr) return &*on_grid;
    WorkMeter meter(context_);
    const std::optional<double> reciprocal =
        process_.prorates ? MeanReciprocal(duration, process_.grid, meter) : 0;
    auto* shares = arena_.Allocate<double>(left_ + 1, context_);
    if (!reciprocal.has_value() || shares == nullptr) return nullptr;
    Completion(on_grid->taps, *reciprocal)
        .Fill({shares, static_cast<size_t>(left_) + 1});
    on_grid->completion = shares;
    return &*on_grid;
  }

  bool Arrive() {
    std::array<double, convolution::kMaxLanes> out;
    for (Flow& flow : flows_) {
      const int since = flow.departures.size() - flow.on_grid->taps.delay;
      if (since < 0) continue;
      if (!flow.arrivals.Evaluate(since, 1, engine_, out.data())) return false;
      masses_[flow.next].mass += out[0];
    }
    return engine_.Spend(kNanosPerFlow * std::ssize(flows_) +
                         kNanosPerStateMass * std::ssize(masses_));
  }

  // Links the states that have mass, and those that it reaches in no time.
  bool FindZeroTimeMoves() {
    active_.clear();
    for (int state = 0; state < std::ssize(masses_); ++state) {
      if (masses_[state].mass == 0) continue;
      for (int at = state; at != Process::kNone && masses_[at].run == nullptr;
           at = masses_[at].next) {
        StateMass& current = masses_[at];
        active_.push_back(at);
        current.run = &process_.RunAt(at, left_);
        if (current.run->end != current.run->begin + 1) continue;
        const Process::Move& move =
            process_.moves[process_.MovesOf(*current.run)[0]];
        const GridDuration* on_grid = DurationOf(move.action);
        if (on_grid == nullptr) return false;
        current.zero_time_chance = on_grid->taps.AtZero();
        if (current.zero_time_chance == 0) continue;
        current.step_chance = on_grid->step_chance;
        current.next = move.next;
        ++masses_[move.next].in_degree;
      }
    }
    return true;
  }

  // Each state has at most one zero-time successor, so the links form trees
  // that lead into loops.
  bool PropagateZeroTimeMass() {
    if (!FindZeroTimeMoves()) return false;
    for (const int state : active_) {
      for (int at = state;
           masses_[at].in_degree == 0 && masses_[at].next != Process::kNone;) {
        StateMass& current = masses_[at];
        at = std::exchange(current.next, Process::kNone);
        masses_[at].mass += current.zero_time_chance * current.mass;
        --masses_[at].in_degree;
      }
    }
    return std::ranges::all_of(active_, [&](int state) {
      return masses_[state].next == Process::kNone || SolveZeroTimeLoop(state);
    });
  }

  bool SolveZeroTimeLoop(int start) {
    // The mass that reaches `start` from the other states in one traversal.
    double returning = 0;
    // The chance of leaving the loop in one traversal.
    double leaving = masses_[start].step_chance;
    for (int at = masses_[start].next; at != start; at = masses_[at].next) {
      returning = (returning + masses_[at].mass) * masses_[at].zero_time_chance;
      leaving =
          masses_[at].step_chance + masses_[at].zero_time_chance * leaving;
    }
    const double entering = masses_[start].mass + returning;
    if (leaving == 0 && entering > kMaxTrappedMass) {
      context_.Interrupt(InvalidField(
          "plan", "goes round for ever without taking time, with " +
                      FormatNumber(left_ * process_.grid.step) + " left"));
      return false;
    }
    masses_[start].mass = leaving == 0 ? 0 : entering / leaving;
    for (int at = start; masses_[at].next != Process::kNone;) {
      StateMass& current = masses_[at];
      at = std::exchange(current.next, Process::kNone);
      if (at != start)
        masses_[at].mass += current.zero_time_chance * current.mass;
    }
    return true;
  }

  bool Depart() {
    const TimeOnGrid elapsed = {process_.horizon - left_, process_.grid.step};
    for (const int state : active_) {
      const StateMass current = std::exchange(masses_[state], {});
      double mass = current.mass;
      for (const int move : process_.MovesOf(*current.run)) {
        const TimeFunction* chance =
            process_.actions[process_.moves[move].action].availability;
        const double taking =
            chance == nullptr ? mass : mass * elapsed.ValueOf(*chance);
        if (!Take(move, taking, elapsed)) return false;
        mass -= taking;
      }
      value_ += mass * elapsed.ValueOf(process_.states[state].on_stop);
      stopped_ += mass;
      zero_time_moves_ += current.zero_time_chance * current.mass;
      if (current.run->is_gap) in_gaps_ += current.mass;
    }
    for (Flow& flow : flows_) {
      flow.departures.Append(std::exchange(flow.leaving, 0));
    }
    return true;
  }

  bool Take(int move, double mass, TimeOnGrid elapsed) {
    const auto [action_index, next] = process_.moves[move];
    Flow*& flow = flow_of_move_[move];
    if (flow == nullptr) {
      if (mass < kMinFlow) return true;
      const GridDuration* on_grid = DurationOf(action_index);
      const auto signal =
          convolution::Signal::Create(left_ + 1, arena_, context_);
      if (on_grid == nullptr || !signal.has_value()) return false;
      flow = &flows_.emplace_back(Flow{on_grid, next, *signal});
      flow->arrivals =
          convolution::Convolver(on_grid->taps.filter, flow->departures);
    }
    flow->leaving += mass;
    const Process::Action& action = process_.actions[action_index];
    if (action.on_start != nullptr) {
      value_ += mass * elapsed.ValueOf(*action.on_start);
    }
    if (action.on_finish != nullptr) {
      value_ += mass * elapsed.ValueOf(*action.on_finish) *
                flow->on_grid->completion[left_];
    }
    return true;
  }

  const Process& process_;
  SolveContext& context_;
  Arena arena_;
  convolution::Engine engine_;
  Discretiser discretiser_;
  std::vector<std::optional<GridDuration>>
      durations_;  // By action, made when first needed.
  std::deque<Flow> flows_;
  std::vector<Flow*> flow_of_move_;
  std::vector<StateMass> masses_;  // By state.
  std::vector<int> active_;
  Steps left_ = 0;
  long double value_ = 0;
  long double stopped_ = 0;
  long double in_gaps_ = 0;
  double zero_time_moves_ = 0;
};

}  // namespace

absl::StatusOr<Expectation> Expect(const Process& process,
                                   SolveContext& context) {
  const std::optional<Expectation> result = Propagation(process, context).Run();
  if (!result.has_value()) return context.interruption();
  return *result;
}

}  // namespace punctual::evaluation
