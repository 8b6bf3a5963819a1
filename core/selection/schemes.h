// Sahni's algorithms for the knapsack and job selection, on pieces (see
// pieces.h) whose limits ascend: the exact dynamic program (JSD), the same with
// pruning (E), and the approximation schemes by interval partitioning (I),
// separation (S) and rounding. I and S take O(n^2 / epsilon), and rounding
// takes O(n^3 / epsilon).
//
// A scheme's bound is its value plus what each trimming step actually lost,
// which is usually far less than epsilon allows.

#pragma once

#include <functional>
#include <span>

#include "core/lists/dominance_list.h"
#include "core/lists/method.h"
#include "core/selection/incumbent.h"
#include "core/selection/linear_relaxation.h"

namespace punctual::selection {

struct PassOptions {
  // Selects how the list is trimmed.
  lists::Method method = lists::Method::kLists;
  double epsilon = 0;
  // The value of a known plan. The trimming step is epsilon / n times this
  // value, or times a better one that the pass finds.
  int64_t known_value = 0;
  // Whether to drop the states that could not reach the known value even with
  // all remaining pieces, as algorithm E does.
  bool prunes = false;
  // If set, the states whose bound from this relaxation is below `target` are
  // dropped.
  const LinearRelaxation* relaxation = nullptr;
  int64_t target = 0;
  // The pass ends once it finds a plan of this value.
  int64_t stop_value = INT64_MAX;
  // If set, it is called with the list after each piece. Under rounding, the
  // values are the rounded ones.
  std::function<void(std::span<const lists::DominanceList::State>)> watch =
      nullptr;
};

// Runs one pass over the pieces, gives `incumbent` its plan and bound, and adds
// its statistics to `counts`. Returns false, and proves no bound, if the pass
// ends early.
bool Run(std::span<const Piece> pieces, const PassOptions& pass,
         Incumbent& incumbent, lists::Solution& counts, WorkLimit& work_limit);

// Solves by one of Sahni's methods, or by kSearch. kSearch runs passes that
// prune by the linear relaxation, with a target that starts just below the
// relaxation's bound and falls after each pass.
void SolveByLists(std::span<const Piece> pieces, lists::Method method,
                  Incumbent& incumbent, lists::Solution& counts,
                  WorkLimit& work_limit);

}  // namespace punctual::selection
