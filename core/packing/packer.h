// Bin packing over pieces in whole units, for bins.h and for other problems.

#pragma once

#include <span>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/work_limit.h"
#include "core/feasible_sets/solution.h"
#include "core/packing/pieces.h"

namespace punctual::packing {

// Whether it asks for what only a search over feasible sets gives, which takes
// at most sets::kMaxElements pieces.
bool NeedsSets(const sets::Search& search);

// Into the fewest bins. `chains` keep pieces that are alike in their order.
absl::StatusOr<sets::Solution> Pack(const Pieces& pieces,
                                    std::span<const sets::Arc> chains,
                                    const sets::Search& search,
                                    WorkLimit& work_limit);

struct Fit {
  enum class Answer : uint8_t { kFits, kCannotFit, kUnknown };

  Answer answer = Answer::kUnknown;
  std::vector<int> bins = {};  // With kFits, that of each piece.
};

// Whether the pieces fit so many bins, as far as `effort` can tell. It reports
// no progress.
Fit FitInBins(const Pieces& pieces, int bins, int64_t effort,
              WorkLimit& work_limit);

}  // namespace punctual::packing
