// Bin packing with integer sizes, for bins.h and for other problems. A piece
// is one copy of an item.

#pragma once

#include <span>
#include <vector>

#include "absl/status/statusor.h"
#include "core/base/work_limit.h"
#include "core/feasible_sets/solution.h"
#include "core/packing/pieces.h"

namespace punctual::packing {

// Whether `search` asks for something that only the search over feasible sets
// provides: a table, or an explicit method, pruning or reconstruction. That
// search takes at most sets::kMaxElements pieces.
bool RequiresSetSearch(const sets::Search& search);

// Packs the pieces into the fewest bins. `chains` break symmetry by ordering
// identical pieces.
absl::StatusOr<sets::Solution> Pack(const Pieces& pieces,
                                    std::span<const sets::Arc> chains,
                                    const sets::Search& search,
                                    WorkLimit& work_limit);

struct Fit {
  enum class Answer : uint8_t { kFits, kCannotFit, kUnknown };

  Answer answer = Answer::kUnknown;
  std::vector<int> bins = {};  // With kFits, the bin of each piece.
};

// Decides whether the pieces fit into `bins` bins, or answers kUnknown if
// `effort`, in the units of WorkLimit::Spend, is not enough. It reports no
// progress.
Fit FitInBins(const Pieces& pieces, int bins, int64_t effort,
              WorkLimit& work_limit);

}  // namespace punctual::packing
