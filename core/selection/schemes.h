// Sahni's algorithms JSD, E, I and S, and his rounding, on pieces whose limits
// ascend. I and S take O(n^2 / epsilon), and rounding O(n^3 / epsilon).
//
// A scheme's bound is its value plus what each step of thinning really lost,
// which is mostly far less than epsilon.

#pragma once

#include <functional>
#include <span>

#include "core/lists/dominance_list.h"
#include "core/lists/method.h"
#include "core/selection/incumbent.h"
#include "core/selection/linear_relaxation.h"

namespace punctual::selection {

struct PassOptions {
  lists::Method method = lists::Method::kLists;  // Which says how it thins.
  double epsilon = 0;
  // Some plan is worth this. The step of thinning is epsilon / n times it, or
  // times a better one that the pass finds.
  int64_t known_value = 0;
  // Drops the states that all the pieces left could not lift to that, as
  // algorithm E does.
  bool prunes = false;
  // Or those that these prices keep below `target`.
  const LinearRelaxation* relaxation = nullptr;
  int64_t target = 0;
  int64_t stop_value = INT64_MAX;  // A plan of this value ends it.
  // Sees the list after each piece, with the values that the pass works with.
  std::function<void(std::span<const lists::DominanceList::State>)> watch =
      nullptr;
};

// Gives `incumbent` its plan and its bound. False if it ends early, with no
// bound.
bool Run(std::span<const Piece> pieces, const PassOptions& pass,
         Incumbent& incumbent, lists::Solution& counts, WorkLimit& work_limit);

// By one of Sahni's methods, or by kSearch: passes under the prices of the
// linear relaxation, which aim just below its bound and then ever lower.
void SolveByLists(std::span<const Piece> pieces, lists::Method method,
                  Incumbent& incumbent, lists::Solution& counts,
                  WorkLimit& work_limit);

}  // namespace punctual::selection
