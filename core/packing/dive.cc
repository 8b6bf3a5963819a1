#include "core/packing/dive.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/base/cap.h"
#include "core/packing/work_costs.h"

namespace punctual::packing {
namespace {

PUNCTUAL_DEFINE_CAP(kCandidates, "packing.dive_candidates", 6, 1);

// Returns one use of `pattern`, reduced to the pieces that are still in demand.
Pattern ClipToDemand(const std::vector<int>& demand, const Pattern& pattern) {
  Pattern wanted;
  for (const auto [type, count] : pattern.parts) {
    if (demand[type] > 0)
      wanted.parts.push_back({type, std::min(count, demand[type])});
  }
  return wanted;
}

void TakeOut(const Pattern& pattern, std::vector<int>& demand) {
  for (const auto [type, count] : pattern.parts) {
    demand[type] = static_cast<int>(
        std::max<int64_t>(demand[type] - int64_t{count} * pattern.uses, 0));
  }
}

}  // namespace

Dive::Dive(const ItemTypes& types, PatternLp& lp, WorkLimit& work_limit)
    : types_(types), lp_(lp), work_limit_(work_limit) {}

int Dive::fixed_bins() const {
  return path_.empty() ? 0
                       : path_.back().bins + std::min(path_.back().tried, 1);
}

bool Dive::IsTabu(const Pattern& pattern) const {
  return std::ranges::any_of(path_, [&](const Node& node) {
    const auto end = node.candidates.begin() + node.tried - 1;
    return std::find(node.candidates.begin(), end, pattern) != end;
  });
}

bool Dive::Descend(sets::Incumbent& incumbent) {
  Node node = {.demand = lp_.demand(),
               .dff = lp_.dff(),
               .fixed = {},
               .bins = fixed_bins(),
               .candidates = {},
               .charge = MemoryCharge(work_limit_.context().memory())};
  if (!path_.empty()) {
    path_.back().has_descended = true;
    node.discrepancies = path_.back().discrepancies;
  }
  size_t bytes = 512 + size_t{16} * types_.type_count();
  std::vector<PatternLp::Use> uses = lp_.Solution();
  for (auto& [pattern, amount] : uses) {
    const int whole = static_cast<int>(amount + 1e-6);
    amount -= whole;
    if (whole == 0) continue;
    node.fixed.push_back({pattern->parts, whole});
    TakeOut(node.fixed.back(), node.demand);
    node.bins += whole;
  }
  std::ranges::stable_sort(uses, std::greater(), &PatternLp::Use::amount);
  for (const auto& [pattern, amount] : uses) {
    Pattern candidate = ClipToDemand(node.demand, *pattern);
    if (amount < 1e-6 || candidate.parts.empty() || IsTabu(candidate) ||
        std::ranges::count(node.candidates, candidate) > 0) {
      continue;
    }
    if (kCandidates.IsExceededBy(node.candidates.size() + 1)) break;
    node.candidates.push_back(std::move(candidate));
  }
  for (const auto* patterns : {&node.fixed, &node.candidates}) {
    for (const Pattern& pattern : *patterns)
      bytes += 96 + 16 * pattern.parts.size();
  }
  if (!work_limit_.Charge(node.charge, bytes)) return false;
  path_.push_back(std::move(node));
  return Complete(path_.back().demand, incumbent) && Backtrack(incumbent);
}

bool Dive::Backtrack(sets::Incumbent& incumbent) {
  while (!path_.empty() && !incumbent.is_settled()) {
    Node& node = path_.back();
    // A candidate that the LP pruned at once does not count as a discrepancy.
    if (std::exchange(node.has_descended, false)) ++node.discrepancies;
    const bool has_next =
        node.tried < std::ssize(node.candidates) &&
        node.bins + node.dff.WholeBins(node.demand) < incumbent.cutoff();
    if (has_next && node.discrepancies <= rounds_) {
      std::vector<int> demand = node.demand;
      TakeOut(node.candidates[node.tried++], demand);
      if (!Complete(demand, incumbent)) return false;
      if (std::ranges::max(demand) == 0) continue;
      lp_.SetDemand(std::move(demand), node.dff);
      return true;
    }
    has_met_limit_ |= has_next;
    if (path_.size() == 1) lp_.SetDemand(types_.counts, node.dff);
    path_.pop_back();
  }
  ++rounds_;
  return std::exchange(has_met_limit_, false);
}

bool Dive::Complete(const std::vector<int>& demand,
                    sets::Incumbent& incumbent) {
  std::vector<Pattern> rest = FirstFitDecreasing(types_, demand);
  int bins = fixed_bins();
  for (const Pattern& pattern : rest) bins += pattern.uses;
  if (bins >= incumbent.value())
    return work_limit_.Spend(kEffortPerTypeCompleted * types_.type_count());
  std::vector<Pattern> plan;
  for (const Node& node : path_) {
    plan.insert(plan.end(), node.fixed.begin(), node.fixed.end());
    if (node.tried > 0) plan.push_back(node.candidates[node.tried - 1]);
  }
  plan.insert(plan.end(), rest.begin(), rest.end());
  incumbent.Offer(OrderOf(types_, plan));
  return work_limit_.Spend(kEffortPerTypeCompleted * types_.type_count() +
                           kEffortPerPieceOffered * std::ssize(types_.pieces));
}

}  // namespace punctual::packing
