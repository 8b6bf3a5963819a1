#include "core/selection/linear_relaxation.h"

#include <algorithm>
#include <queue>

namespace punctual::selection {

LinearRelaxation::LinearRelaxation(std::span<const Piece> pieces,
                                   Incumbent& incumbent)
    : prices_(pieces.size() + 1), dual_values_(pieces.size() + 1) {
  const auto is_denser = [&](int one, int other) {
    return IsDenser(pieces[one], pieces[other]);
  };
  std::priority_queue<int, std::vector<int>, decltype(is_denser)> worst(
      is_denser);
  std::vector<int64_t> held(pieces.size());
  int64_t weight = 0;
  for (int next = 0; next < std::ssize(pieces); ++next) {
    weight += held[next] = pieces[next].weight;
    if (held[next] > 0) worst.push(next);
    while (weight > pieces[next].limit) {
      const int piece = worst.top();
      const int64_t cut = std::min(held[piece], weight - pieces[next].limit);
      weight -= cut;
      held[piece] -= cut;
      if (held[piece] == 0) worst.pop();
      prices_[next] = static_cast<double>(pieces[piece].value) /
                      static_cast<double>(pieces[piece].weight);
    }
  }
  long double rest = 0;
  std::vector<int> whole;
  for (auto next = static_cast<int>(pieces.size()) - 1; next >= 0; --next) {
    const Piece& piece = pieces[next];
    const long double price = prices_[next] =
        std::max(prices_[next], prices_[next + 1]);
    rest += (price - prices_[next + 1]) * piece.limit +
            std::max(piece.value - price * piece.weight, 0.0L);
    dual_values_[next] = static_cast<double>(rest * (1 + 1e-13L));
    if (held[next] == piece.weight) whole.push_back(next);
  }
  incumbent.Offer(std::move(whole));
  incumbent.RaiseBound(static_cast<int64_t>(dual_values_[0]));
}

}  // namespace punctual::selection
