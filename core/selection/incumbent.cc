#include "core/selection/incumbent.h"

#include <utility>

namespace punctual::selection {

Incumbent::Incumbent(std::span<const Piece> pieces, const Ratio& unit,
                     double epsilon, SolveContext& context)
    : pieces_(pieces),
      gap_({unit * Ratio{-1}, /*is_whole=*/true, /*is_exact=*/true}, epsilon,
           context) {
  gap_.Improve(0);
}

void Incumbent::Offer(std::vector<int> taken) {
  int64_t value = 0;
  for (const int piece : taken) value += pieces_[piece].value;
  if (ImproveValue(value)) SetTaken(std::move(taken));
}

}  // namespace punctual::selection
