#include "core/packing/pattern_lp.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

#include "core/base/cap.h"
#include "core/packing/work_costs.h"

namespace punctual::packing {
namespace {

// The integer weight that stands for a dual value of 1. A million such weights
// still add up exactly in a double.
constexpr int64_t kWeightOfBin = int64_t{1} << 30;
constexpr double kDualTolerance = 1e-8;
constexpr int64_t kWeightTolerance = 32;
constexpr int kPivotsBetweenChecks = 100;

// The pivots in one solve, as a percentage of the rows. A solve that takes more
// is taken to be stalling.
PUNCTUAL_DEFINE_CAP(kPivots, "packing.pivots", 20'000, 50);
PUNCTUAL_DEFINE_CAP(kColumnsPerRow, "packing.columns_per_row", 10, 1);

size_t BytesOf(const Pattern& pattern) {
  return 512 + 64 * pattern.parts.size();
}

}  // namespace

PatternLp::PatternLp(const ItemTypes& types, WorkLimit& work_limit)
    : types_(types),
      work_limit_(work_limit),
      charge_(work_limit.context().memory()),
      pricer_(types, work_limit) {}

void PatternLp::SetDemand(std::vector<int> counts, DualFeasibleFunction dff) {
  assert(std::ssize(counts) == types_.type_count());
  demand_ = std::move(counts);
  is_demand_new_ = true;
  dff_ = std::move(dff);
  if (DualFeasibleFunction identity = IdentityDff(types_);
      identity.Bins(demand_) > dff_.Bins(demand_)) {
    dff_ = std::move(identity);
  }
  least_bins_ = dff_.Bins(demand_);
}

std::vector<PatternLp::Use> PatternLp::Solution() const {
  std::vector<Use> uses;
  for (size_t column = 0; column < columns_.size(); ++column) {
    const double amount = simplex_->values()[column];
    if (amount > 1e-6) uses.push_back({&*columns_[column], amount});
  }
  return uses;
}

bool PatternLp::LoadDemand() {
  const int64_t type_count = types_.type_count();
  if (!simplex_.has_value()) {
    // The charge covers the factorisation of a basis, which may be dense.
    if (!work_limit_.Charge(charge_, (1 << 20) + 32 * type_count * type_count))
      return false;
    simplex_.emplace(types_.type_count(), 0);
    simplex_->SetDualTolerance(kDualTolerance);
  }
  for (int type = 0; type < type_count; ++type)
    simplex_->SetRowLowerBound(type, demand_[type]);
  // A pattern with more copies than are wanted would count the surplus too.
  const auto is_surplus = [&](const Pattern::Part& part) {
    return demand_[part.type] > 0 && part.count > demand_[part.type];
  };
  for (int column = 0; column < std::ssize(columns_); ++column) {
    simplex_->SetColumnBounds(
        column, 0,
        std::ranges::any_of(columns_[column]->parts, is_surplus) ? 0
                                                                 : HUGE_VAL);
  }
  // These patterns make the LP feasible.
  return Add(FirstFitDecreasing(types_, demand_));
}

bool PatternLp::Add(std::vector<Pattern> patterns) {
  SparseVectors added;
  for (Pattern& pattern : patterns) {
    pattern.uses = 1;
    if (patterns_.contains(pattern)) continue;
    if (!work_limit_.Charge(charge_, BytesOf(pattern))) return false;
    for (const auto [type, count] : pattern.parts) added.Add(type, count);
    added.EndVector();
    columns_.push_back(patterns_.insert(std::move(pattern)).first);
  }
  if (!added.indices.empty()) simplex_->AddColumns(added, /*cost=*/1);
  return true;
}

bool PatternLp::SolveRestrictedMaster() {
  const bool is_demand_new = std::exchange(is_demand_new_, false);
  if (is_demand_new && !LoadDemand()) return false;
  const int64_t rows = types_.type_count();
  const int64_t pivot = kEffortPerPivotRow * rows +
                        rows * rows / kBasisEntriesPerEffort +
                        kEffortPerPivotEntry * simplex_->entry_count();
  int64_t pivots = 0;
  do {
    const int made = simplex_->RunPrimal(kPivotsBetweenChecks);
    pivots += made + 1;
    if (!work_limit_.Spend(kEffortPerSimplexStart +
                           (kPivotsPerStart + made) * pivot) ||
        kPivots.IsExceededBy(100 * pivots / (rows + 2))) {
      return false;
    }
  } while (simplex_->is_out_of_pivots());
  const double before = std::exchange(bins_, simplex_->objective());
  if (!simplex_->is_optimal()) return false;
  // Columns are dropped only after progress, so that column generation cannot
  // cycle.
  if (is_demand_new || bins_ < before - 1e-6) DropCostlyColumns();
  return true;
}

// Drops the non-basic columns with the largest reduced costs, down to half the
// cap.
void PatternLp::DropCostlyColumns() {
  if (!kColumnsPerRow.IsExceededBy(std::ssize(columns_) / types_.type_count()))
    return;
  std::vector<int> costly;
  for (int column = 0; column < std::ssize(columns_); ++column) {
    if (!simplex_->IsBasic(column) && simplex_->values()[column] == 0) {
      costly.push_back(column);
    }
  }
  std::ranges::stable_sort(costly, {}, [&](int column) {
    return -std::abs(simplex_->reduced_costs()[column]);
  });
  costly.resize(std::min<size_t>(
      costly.size(),
      columns_.size() - kColumnsPerRow.value() * types_.type_count() / 2));
  std::ranges::sort(costly);
  simplex_->DeleteColumns(costly);
  for (const int column : costly) {
    charge_.Remove(BytesOf(*columns_[column]));
    patterns_.erase(std::exchange(columns_[column], patterns_.end()));
  }
  std::erase(columns_, patterns_.end());
}

bool PatternLp::Price(double smoothing, bool& is_truncated) {
  DualFeasibleFunction dff;
  for (int type = 0; type < types_.type_count(); ++type) {
    const double best = static_cast<double>(dff_.weights[type]) /
                        static_cast<double>(dff_.capacity);
    const double dual = std::lerp(simplex_->duals()[type], best, smoothing);
    dff.weights.push_back(
        demand_[type] > 0 && dual > 0
            ? static_cast<int64_t>(std::min(dual, 1.0) * kWeightOfBin)
            : 0);
  }
  std::optional<Pricer::Result> found =
      pricer_.Price(dff.weights, demand_, kWeightOfBin + kWeightTolerance);
  if (!found.has_value()) return false;
  is_truncated = found->is_truncated;
  dff.capacity = found->most_weight;
  if (const double bins = dff.Bins(demand_); bins > least_bins_) {
    least_bins_ = bins;
    dff_ = std::move(dff);
  }
  return Add(std::move(found->patterns));
}

PatternLp::Step PatternLp::Advance() {
  assert(std::ssize(demand_) == types_.type_count());
  if (!SolveRestrictedMaster()) return Step::kStopped;
  const size_t before = columns_.size();
  for (const double smoothing : {0.8, 0.5, 0.0}) {
    if (bins_ <= least_bins_ + 1e-7 * (1 + bins_)) break;
    bool is_truncated = false;
    do {
      if (!Price(smoothing, is_truncated)) return Step::kStopped;
      if (columns_.size() > before) return Step::kImproved;
    } while (is_truncated && pricer_.Refine());
  }
  return Step::kSolved;
}

}  // namespace punctual::packing
