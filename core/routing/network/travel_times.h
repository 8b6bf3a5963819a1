// The distribution of every edge's duration, in each period that a trip can
// meet.

#pragma once

#include <deque>
#include <memory>
#include <span>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/solve_context.h"
#include "core/distribution/profile.h"
#include "core/routing/network/timeline.h"
#include "core/routing/problem.h"

namespace punctual::routing {

// The travel times in one scenario, or pooled over all of them. An *entry* is
// an edge in one of a timeline's periods. In the period of the deadline, which
// has slot 0, an edge's entry is its own index.
class TravelTimes {
 public:
  // `scenario` is kAny for the mixture of all scenarios. The problem must be
  // valid, and outlive the result. It runs to its end even past the time limit,
  // but see omits_scenarios().
  static absl::StatusOr<std::shared_ptr<const TravelTimes>> Create(
      const Problem& problem, std::span<const int> periods, int scenario,
      SolveContext& context);

  TravelTimes(const Problem& problem, const SolveContext& context)
      : edge_count_(static_cast<int>(problem.edges.size())),
        charge_(context.memory()) {}

  int EntryOf(int edge, int slot) const { return slot * edge_count_ + edge; }
  const Distribution& duration(int entry) const { return *durations_[entry]; }
  const Profile& profile(int entry) const { return profiles_[entry]; }

  // Whether every duration is a single number of steps.
  bool is_deterministic() const { return is_deterministic_; }

  // Whether the time limit cut the pooling short, so that some edges have the
  // durations that they would have without scenarios. Such times serve to find
  // a route, but bound nothing.
  bool omits_scenarios() const { return omits_scenarios_; }

  // The least steps that the edge takes in any period.
  Steps Least(int edge) const { return least_[edge]; }

  // These two functions assume the least durations and the best use of waiting.
  // MaxLeftAfter gives the most steps that can be left after the edge, given
  // `left` before it, and may be negative. MinLeftBefore gives the fewest steps
  // before the edge that can leave `left` after it, at most kBeyondHorizon.
  Steps MaxLeftAfter(const Timeline& timeline, int edge, Steps left) const;
  Steps MinLeftBefore(const Timeline& timeline, int edge, Steps left) const;

 private:
  // Returns false if the solve is cancelled or the memory is refused.
  bool Fill(const Problem& problem, std::span<const int> periods, int scenario,
            SolveContext& context);

  // Both functions return null if the memory is refused.
  const Distribution* InScenario(const Problem& problem, const Edge& edge,
                                 int period, int scenario,
                                 SolveContext& context);
  const Distribution* Pooled(const Problem& problem, const Edge& edge,
                             int period, SolveContext& context);

  void AddSlot();

  int edge_count_;
  bool is_deterministic_ = true;
  bool omits_scenarios_ = false;
  std::vector<Steps> least_;  // By edge.
  std::vector<const Distribution*> durations_;
  std::vector<Profile> profiles_;
  std::deque<Distribution> derived_;  // Those that are not in the problem.
  MemoryCharge charge_;
};

// An edge's duration in a period and a scenario, either of which may be kAny:
// a distribution of the problem, times a factor.
struct ScaledDuration {
  const Distribution* duration = nullptr;
  double factor = 1;
};
ScaledDuration DurationIn(const Problem& problem, const Edge& edge, int period,
                          int scenario);

}  // namespace punctual::routing
