#pragma once

#include <span>
#include <vector>

#include "core/convolution/engine.h"
#include "core/routing/durations.h"
#include "core/routing/windows.h"

namespace punctual::routing {

// The choices, within one step, of nodes that are joined into cycles by edges
// that may take no time, when edges have costs:
//
//   saving[node] = max over its options of score + instant * saving[head].
//
// Here an edge may be better than its head, so Dijkstra's order is no help, and
// a free cycle would solve the equations with any value. Policy iteration
// starts from choices that leave the cycle and changes one only for a strict
// gain, so it ends at the best of those that leave. A second round breaks ties
// by the least expected time.
class InstantChoices {
 public:
  static constexpr int kNone = -1;

  struct Option {
    int arc = 0;
    int tail = 0;  // Places among the members.
    int head = kNone;
    double instant = 0;  // The chance of reaching `head` within the step.
    // For the caller to set at each step, leaving that chance out.
    double score = 0;
    double detour = 0;
  };

  struct Choice {
    int arc;  // kNone if there is no way out.
    double score;
    double detour;
  };

  InstantChoices(std::span<const int> members, const Windows& windows,
                 const Durations& durations);

  std::span<Option> options() { return options_; }

  // False if the solve is interrupted.
  [[nodiscard]] bool Choose(convolution::Engine& engine);
  Choice choice(int place) const;

 private:
  void FindWaysOut();
  bool Iterate(bool by_time, std::vector<double>& values,
               convolution::Engine& engine);
  void Evaluate(bool by_time, std::vector<double>& values);
  static double Worth(const Option& option, bool by_time,
                      const std::vector<double>& values);

  std::vector<Option> options_;
  std::vector<int> chosen_;  // By member; kept from step to step.
  std::vector<double> savings_;
  std::vector<double> negated_detours_;
};

}  // namespace punctual::routing
