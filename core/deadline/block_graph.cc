#include "core/deadline/block_graph.h"

#include <algorithm>

#include "core/base/gap.h"
#include "core/deadline/work_costs.h"

namespace punctual::deadline {

double BlockGraph::StepsPerRegion(const selection::WeightClasses& classes) {
  double pairs = 1;
  for (const std::vector<int>& members : classes.expensive) {
    const auto size = static_cast<double>(members.size());
    pairs *= (size + 1) * (size + 2) / 2;
  }
  return pairs * static_cast<double>(classes.expensive.size() + 1);
}

BlockGraph::BlockGraph(std::span<const selection::SizedJob> jobs,
                       const selection::WeightClasses& classes,
                       const Regions& regions, WorkLimit& work_limit)
    : jobs_(jobs),
      classes_(classes),
      regions_(regions),
      work_limit_(work_limit),
      durations_(work_limit),
      nodes_(work_limit),
      orders_(work_limit) {
  for (const std::vector<int>& members : classes.expensive)
    strides_.push_back(strides_.back() * (members.size() + 1));
}

double BlockGraph::CheapValueUntil(size_t set, size_t region,
                                   int64_t time) const {
  if (classes_.cheap.empty() ||
      time <= std::max(regions_.ends[region], durations_[set]))
    return 0;
  const int64_t before =
      std::max<int64_t>(regions_.ends[region] - durations_[set], 0);
  return regions_.levels[region + 1] *
         (classes_.CheapValueIn(time - durations_[set]) -
          classes_.CheapValueIn(before));
}

template <typename Visit>
void BlockGraph::OrderBlocks(size_t set, int64_t end, Visit visit) {
  std::vector<size_t> most;
  for (size_t i = 0; i + 1 < strides_.size(); ++i)
    most.push_back(set % strides_[i + 1] / strides_[i]);
  std::vector<size_t> digits = most;
  orders_[set] = {0, regions_.levels[regions_.Of(end)], 0};
  for (size_t before = set; before > 0;) {
    size_t place = 0;
    for (; digits[place] == 0; ++place)
      before += (digits[place] = most[place]) * strides_[place];
    --digits[place];
    before -= strides_[place];
    const int64_t start = end - durations_[set] + durations_[before];
    const size_t region = regions_.Of(start);
    Ordering& best = orders_[before] = {-1, regions_.levels[region], 0};
    for (uint32_t i = 0; i < digits.size(); ++i) {
      if (digits[i] == most[i]) continue;
      const Ordering& rest = orders_[before + strides_[i]];
      const double value =
          classes_.values[classes_.expensive[i][0]] * rest.level + rest.value;
      if (value > best.value) best.value = value, best.first = i;
    }
    visit(before, start, regions_.ends[region] == start ? region : region - 1);
  }
}

bool BlockGraph::AddNode(size_t set, size_t region) {
  const int64_t end = regions_.ends[region];
  Node& node = At(set, region);
  if (region == 0) {
    node = {0, set == 0 ? 0 : -kInfinity, 0, 0};
    return true;
  }
  node = At(set, region - 1);
  node.cheap_value += CheapValueUntil(set, region - 1, end);
  int64_t work = kEffortPerBlockNode;
  if (durations_[set] <= end) {
    OrderBlocks(set, end, [&](size_t before, int64_t start, size_t earlier) {
      work += kEffortPerBlockArc + kEffortPerClassOfArc * std::ssize(strides_);
      const Node& from = At(before, earlier);
      const double value = from.best + from.cheap_value +
                           CheapValueUntil(before, earlier, start) +
                           orders_[before].value - node.cheap_value;
      if (value > node.best)
        node = {node.cheap_value, value, static_cast<uint32_t>(region),
                static_cast<uint32_t>(before)};
    });
  }
  return work_limit_.Spend(work);
}

bool BlockGraph::FindLongestPath() {
  const size_t sets = strides_.back();
  if (!durations_.Resize(sets, work_limit_) ||
      !orders_.Resize(sets, work_limit_) ||
      !nodes_.Resize(sets * regions_.size(), work_limit_)) {
    return false;
  }
  durations_[0] = 0;
  for (size_t set = 0; set < sets; ++set) {
    if (set > 0) {
      const size_t place =
          std::ranges::upper_bound(strides_, set) - strides_.begin() - 1;
      durations_[set] =
          durations_[set - strides_[place]] +
          jobs_[classes_.expensive[place][set / strides_[place] - 1]].duration;
    }
    for (size_t region = 0; region < regions_.size(); ++region) {
      if (!AddNode(set, region)) return false;
    }
  }
  return true;
}

std::vector<BlockGraph::Block> BlockGraph::Blocks() {
  size_t region = regions_.size() - 1;
  const auto total = [&](size_t set) {
    return At(set, region).best + At(set, region).cheap_value;
  };
  size_t set = 0;
  for (size_t other = 1; other < strides_.back(); ++other) {
    if (total(other) > total(set)) set = other;
  }
  std::vector<Block> blocks;
  while (set > 0) {
    const Node node = At(set, region);
    Block& block = blocks.emplace_back(Block{{}, regions_.ends[node.region]});
    OrderBlocks(set, block.end,
                [&](size_t before, int64_t /*start*/, size_t earlier) {
                  if (before == node.before) region = earlier;
                });
    for (size_t done = node.before; done != set;
         done += strides_[orders_[done].first]) {
      const size_t place = orders_[done].first;
      block.jobs.push_back(
          classes_
              .expensive[place][done % strides_[place + 1] / strides_[place]]);
    }
    set = node.before;
  }
  std::ranges::reverse(blocks);
  return blocks;
}

}  // namespace punctual::deadline
