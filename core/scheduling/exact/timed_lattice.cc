#include "core/scheduling/exact/timed_lattice.h"

#include <algorithm>
#include <numeric>

#include "core/base/gap.h"
#include "core/scheduling/work_costs.h"

namespace punctual::scheduling {

std::optional<size_t> TimedLattice::AddLayer() {
  const Costs& costs = model_.costs();
  const sets::Layer& layer = lattice_.layer(static_cast<int>(layers_.size()));
  Buffer<Node>& nodes = layers_.emplace_back(work_limit_);
  if (!nodes.Resize(layer.size(), work_limit_)) return std::nullopt;
  size_t total = 0;
  for (size_t index = 0; index < layer.size(); ++index) {
    if (!work_limit_.Spend(kEffortPerLatticeNode +
                           kCostingsPerLatticeNode * costs.effort()))
      return std::nullopt;
    const sets::SetView left = layer.set(index);
    int64_t earliest = model_.start().time;
    int64_t latest = model_.start().time;
    sets::ForEachOutside(left, model_.start().left, [&](int done) {
      earliest += model_.remaining(done).min();
      latest += model_.remaining(done).max();
    });
    const Steps horizon = costs.Horizon(left);
    nodes[index] = {
        .window_begin =
            static_cast<Steps>(std::min<int64_t>(earliest, horizon)),
        .window_end =
            static_cast<Steps>(std::min<int64_t>(latest + 1, horizon)),
        .horizon = horizon,
        .reached_from = kBeyondHorizon,
        .reached_to = 0,
        .late_job = kNoJob,
        .holding = costs.HoldingRate(left),
        .slope = costs.Slope(left),
        .late_value = kInfinity,
        .window_offset = total,
        .first_run = 0,
        .run_count = 0};
    total += nodes[index].width();
  }
  return total;
}

std::optional<Buffer<TimedLattice::Link>> TimedLattice::LinksBy(
    uint32_t Link::* end, int depth) {
  const std::span<const Link> links = lattice_.LinksFrom(depth - 1);
  const size_t count = layers_[end == &Link::from ? depth - 1 : depth].size();
  Buffer<size_t> places(work_limit_);
  Buffer<Link> sorted(work_limit_);
  if (!places.Resize(count + 1, work_limit_) ||
      !sorted.Resize(links.size(), work_limit_)) {
    return std::nullopt;
  }
  std::ranges::fill(places.span(), 0);
  for (const Link& link : links) ++places[link.*end + 1];
  std::partial_sum(places.data(), places.data() + count, places.data());
  for (const Link& link : links) {
    if (!work_limit_.Spend(kEffortPerLinkSorted)) return std::nullopt;
    sorted[places[link.*end]++] = link;
  }
  return sorted;
}

State TimedLattice::StateOf(int depth, size_t index, Steps time) const {
  const sets::SetView left = lattice_.layer(depth).set(index);
  State state = {time, {left.begin(), left.end()}, {}};
  if (depth == model_.size()) state.running = model_.start().running;
  return state;
}

std::vector<int> TimedLattice::LateOrder() const {
  std::vector<int> order;
  size_t index = 0;
  for (int depth = model_.size(); depth > 0; --depth) {
    const int job = order.emplace_back(layers_[depth][index].late_job);
    const auto starts_it = [&](const Link& link) {
      return link.to == index && link.element == job;
    };
    index =
        std::ranges::find_if(lattice_.LinksFrom(depth - 1), starts_it)->from;
  }
  return order;
}

}  // namespace punctual::scheduling
