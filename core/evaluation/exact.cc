#include "core/evaluation/exact.h"

#include <algorithm>
#include <deque>
#include <optional>
#include <vector>

#include "core/base/errors.h"
#include "core/convolution/convolver.h"
#include "core/distribution/completion.h"
#include "core/distribution/discretiser.h"
#include "core/distribution/step_chance.h"

namespace punctual::evaluation {
namespace {

// Less than this does not start a move; the FFT's noise is larger.
constexpr double kMinFlow = 1e-18;
// A loop that never takes time matters if more than this enters it.
constexpr double kNoticeable = 1e-12;

// Functions that return a bool return false if the solve is interrupted.
class Propagation {
 public:
  Propagation(const Process& process, SolveContext& context)
      : process_(process),
        context_(context),
        arena_(context),
        engine_(convolution::Strategy::kFastest, context),
        discretiser_(process.grid, engine_.strategy(), arena_, context),
        laws_(process.actions.size()),
        flow_of_move_(process.moves.size()),
        places_(process.states.size()) {}

  std::optional<Expectation> Run() {
    places_[0].mass = 1;
    for (left_ = process_.horizon; left_ >= 0; --left_) {
      if (!Arrive() || !PassInstantly() || !Depart()) return std::nullopt;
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
                       static_cast<double>(stopped_), instant_moves_};
  }

 private:
  struct Law {
    convolution::DelayedFilter taps;
    double step_chance = 1;              // Of taking any time.
    const double* completion = nullptr;  // By steps left.
  };

  // The mass that has set out on a move, by time since its first.
  struct Flow {
    const Law* law;
    int next;
    convolution::Signal departures;
    convolution::Convolver arrivals = {};
    double leaving = 0;
  };

  // A state at the current step.
  struct Place {
    double mass = 0;
    const Process::Run* run = nullptr;
    int next = Process::kNone;  // Where `instant` of the mass goes at once.
    double instant = 0;
    double step_chance = 1;  // 1 - instant, with all its digits.
    int entries = 0;
  };

  const Law* LawOf(int action) {
    std::optional<Law>& law = laws_[action];
    if (law.has_value()) return &*law;
    const Distribution& duration = *process_.actions[action].duration;
    const auto taps = discretiser_.UpTo(duration, left_);
    if (!taps.has_value()) return nullptr;
    const StepChance step_chance = StepChanceOf(duration, process_.grid, *taps);
    law = Law{*taps, step_chance.IsNone() ? 0 : step_chance.chance};
    if (process_.actions[action].on_finish == nullptr) return &*law;
    WorkMeter meter(context_);
    const std::optional<double> reciprocal =
        process_.prorates ? MeanReciprocal(duration, process_.grid, meter) : 0;
    auto* shares = arena_.Allocate<double>(left_ + 1, context_);
    if (!reciprocal.has_value() || shares == nullptr) return nullptr;
    Completion(law->taps, *reciprocal)
        .Fill({shares, static_cast<size_t>(left_) + 1});
    law->completion = shares;
    return &*law;
  }

  bool Arrive() {
    std::array<double, convolution::kMaxLanes> out;
    for (Flow& flow : flows_) {
      const int since = flow.departures.size() - flow.law->taps.delay;
      if (since < 0) continue;
      if (!flow.arrivals.Evaluate(since, 1, engine_, out.data())) return false;
      places_[flow.next].mass += out[0];
    }
    return engine_.Spend(20 * std::ssize(flows_) + 10 * std::ssize(places_));
  }

  // Links the states that have mass, and those that it reaches in no time.
  bool FindInstantMoves() {
    active_.clear();
    for (int state = 0; state < std::ssize(places_); ++state) {
      if (places_[state].mass == 0) continue;
      for (int at = state; at != Process::kNone && places_[at].run == nullptr;
           at = places_[at].next) {
        Place& place = places_[at];
        active_.push_back(at);
        place.run = &process_.RunAt(at, left_);
        if (place.run->end != place.run->begin + 1) continue;
        const Process::Move& move =
            process_.moves[process_.MovesOf(*place.run)[0]];
        const Law* law = LawOf(move.action);
        if (law == nullptr) return false;
        place.instant = law->taps.AtZero();
        if (place.instant == 0) continue;
        place.step_chance = law->step_chance;
        place.next = move.next;
        ++places_[move.next].entries;
      }
    }
    return true;
  }

  // Each state has one way on, so the links form trees that lead into loops.
  bool PassInstantly() {
    if (!FindInstantMoves()) return false;
    for (const int state : active_) {
      for (int at = state;
           places_[at].entries == 0 && places_[at].next != Process::kNone;) {
        Place& place = places_[at];
        at = std::exchange(place.next, Process::kNone);
        places_[at].mass += place.instant * place.mass;
        --places_[at].entries;
      }
    }
    return std::ranges::all_of(active_, [&](int state) {
      return places_[state].next == Process::kNone || PassRoundLoop(state);
    });
  }

  bool PassRoundLoop(int start) {
    double returning = 0;  // To `start`, from the others, within one round.
    double leaving = places_[start].step_chance;  // Within one round.
    for (int at = places_[start].next; at != start; at = places_[at].next) {
      returning = (returning + places_[at].mass) * places_[at].instant;
      leaving = places_[at].step_chance + places_[at].instant * leaving;
    }
    const double entering = places_[start].mass + returning;
    if (leaving == 0 && entering > kNoticeable) {
      context_.Interrupt(InvalidField(
          "plan", "goes round for ever without taking time, with " +
                      FormatNumber(left_ * process_.grid.step) + " left"));
      return false;
    }
    places_[start].mass = leaving == 0 ? 0 : entering / leaving;
    for (int at = start; places_[at].next != Process::kNone;) {
      Place& place = places_[at];
      at = std::exchange(place.next, Process::kNone);
      if (at != start) places_[at].mass += place.instant * place.mass;
    }
    return true;
  }

  bool Depart() {
    const TimeOnGrid elapsed = process_.Elapsed(left_);
    for (const int state : active_) {
      const Place place = std::exchange(places_[state], {});
      double mass = place.mass;
      for (const int move : process_.MovesOf(*place.run)) {
        const TimeFunction* chance =
            process_.actions[process_.moves[move].action].availability;
        const double taking =
            chance == nullptr ? mass : mass * elapsed.ValueOf(*chance);
        if (!Take(move, taking, elapsed)) return false;
        mass -= taking;
      }
      value_ += mass * elapsed.ValueOf(process_.states[state].on_stop);
      stopped_ += mass;
      instant_moves_ += place.instant * place.mass;
      if (place.run->is_gap) in_gaps_ += place.mass;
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
      const Law* law = LawOf(action_index);
      const auto signal =
          convolution::Signal::Create(left_ + 1, arena_, context_);
      if (law == nullptr || !signal.has_value()) return false;
      flow = &flows_.emplace_back(Flow{law, next, *signal});
      flow->arrivals =
          convolution::Convolver(law->taps.filter, flow->departures);
    }
    flow->leaving += mass;
    const Process::Action& action = process_.actions[action_index];
    if (action.on_start != nullptr) {
      value_ += mass * elapsed.ValueOf(*action.on_start);
    }
    if (action.on_finish != nullptr) {
      value_ += mass * elapsed.ValueOf(*action.on_finish) *
                flow->law->completion[left_];
    }
    return true;
  }

  const Process& process_;
  SolveContext& context_;
  Arena arena_;
  convolution::Engine engine_;
  Discretiser discretiser_;
  std::vector<std::optional<Law>> laws_;  // By action, made when first needed.
  std::deque<Flow> flows_;
  std::vector<Flow*> flow_of_move_;
  std::vector<Place> places_;  // By state.
  std::vector<int> active_;
  Steps left_ = 0;
  long double value_ = 0;
  long double stopped_ = 0;
  long double in_gaps_ = 0;
  double instant_moves_ = 0;
};

}  // namespace

absl::StatusOr<Expectation> Expect(const Process& process,
                                   SolveContext& context) {
  const std::optional<Expectation> result = Propagation(process, context).Run();
  if (!result.has_value()) return context.interruption();
  return *result;
}

}  // namespace punctual::evaluation
