#pragma once

#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "core/base/solve_context.h"
#include "core/base/steps.h"
#include "core/base/time_function.h"
#include "core/distribution/distribution.h"
#include "core/distribution/grid.h"

namespace punctual::evaluation {

// A problem together with a policy for it, with no decision left: a random walk
// over states (a semi-Markov reward process) that spends a random number of
// steps on each move, and ends when it stops or runs out of steps. A trip, a
// packing and a cover are all such walks, so each problem translates its plans
// into one, and one evaluator serves them all.
//
// It points into the problem, which must outlive it.
class Process {
 public:
  static constexpr int kNone = -1;

  // The functions take the time elapsed when the action starts. A null reward
  // is 0.
  struct Action {
    const Distribution* duration = nullptr;
    const TimeFunction* on_start = nullptr;
    // This reward is earned only if the action ends in time.
    const TimeFunction* on_finish = nullptr;
    // The chance that it can be taken, if that is not 1. Such an action takes
    // time, and is followed in its run by one that is sure and takes time.
    const TimeFunction* availability = nullptr;
  };

  struct Move {
    int action = 0;
    int next = 0;
  };

  // From `first` steps left until the next run: take the first of these moves
  // that is available. With none, stop.
  struct Run {
    Steps first = 0;
    int begin = 0;  // A range of `choices_`.
    int end = 0;
    bool is_gap = false;  // The plan says nothing here.
  };

  struct State {
    std::vector<Run> runs = {};  // Ascending; the first is from 0.
    TimeFunction on_stop = {};
    // A trip goes on when it is late, which earns nothing but shows how late.
    int late_move = kNone;
    bool is_goal = false;
  };

  explicit Process(const SolveContext& context) : charge_(context.memory()) {}

  // AddState and MoveFor return the index of the state or move, or kNone if the
  // solve is interrupted.
  int AddState(State state, SolveContext& context);
  int MoveFor(int action, int next, SolveContext& context);
  // Adds a run to a state, in ascending order of `first`. Returns false if the
  // solve is interrupted.
  [[nodiscard]] bool AddRun(int state, Steps first, std::span<const int> moves,
                            bool is_gap, SolveContext& context);

  // Returns a copy that lasts as long as the process, for an action whose
  // duration is not in the problem. Returns null if the solve is interrupted.
  Distribution* Keep(const Distribution& duration, SolveContext& context);

  const Run& RunAt(int state, Steps left) const;
  std::span<const int> MovesOf(const Run& run) const {
    return std::span(choices_).subspan(run.begin, run.end - run.begin);
  }
  double Elapsed(Steps left) const { return (horizon - left) * grid.step; }

  Grid grid;
  // The walk starts in state 0 with this many steps left. If that is -1, it has
  // run out already.
  Steps horizon = 0;
  double on_running_out = 0;
  // Whether an action that runs out of steps earns a share of `on_finish`.
  bool prorates = false;
  bool continues_when_late = false;
  std::vector<Action> actions;
  std::vector<Move> moves;
  std::vector<State> states;
  // If there are any, the walk starts in state i with a probability that is
  // proportional to start_weights[i], instead of in state 0.
  std::vector<double> start_weights;

 private:
  std::vector<int> choices_;
  std::vector<std::unique_ptr<Distribution>> kept_durations_;
  absl::flat_hash_map<std::pair<int, int>, int> move_indexes_;
  MemoryCharge charge_;
};

}  // namespace punctual::evaluation
