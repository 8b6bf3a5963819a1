#include "core/packing/pattern_program.h"

#include <ClpSimplex.hpp>
#include <algorithm>
#include <cmath>
#include <utility>

#include "core/base/cap.h"

namespace punctual::packing {
namespace {

// What a dual of 1 weighs. A million of them still add up exactly in a double.
constexpr int64_t kWeightOfBin = int64_t{1} << 30;
constexpr double kDualTolerance = 1e-8;
constexpr int64_t kWeightTolerance = 32;
constexpr int kPivotsBetweenChecks = 100;

// Of one solve, as a percentage of the rows. Past that it is stalling.
PUNCTUAL_DEFINE_CAP(kPivots, "packing.pivots", 20'000, 50);
PUNCTUAL_DEFINE_CAP(kColumnsPerRow, "packing.columns_per_row", 10, 1);

size_t BytesOf(const Pattern& pattern) {
  return 512 + 64 * pattern.parts.size();
}

}  // namespace

PatternProgram::PatternProgram(const Stock& stock, WorkLimit& work_limit)
    : stock_(stock),
      work_limit_(work_limit),
      charge_(work_limit.context().memory()),
      pricer_(stock, work_limit) {}

PatternProgram::~PatternProgram() = default;

void PatternProgram::SetDemand(std::vector<int> counts, Weighting weighting) {
  demand_ = std::move(counts);
  is_demand_new_ = true;
  weighting_ = std::move(weighting);
  if (Weighting by_size = BySize(stock_);
      by_size.Bins(demand_) > weighting_.Bins(demand_)) {
    weighting_ = std::move(by_size);
  }
  least_bins_ = weighting_.Bins(demand_);
}

std::vector<PatternProgram::Use> PatternProgram::Solution() const {
  std::vector<Use> uses;
  for (size_t column = 0; column < columns_.size(); ++column) {
    const double amount = simplex_->primalColumnSolution()[column];
    if (amount > 1e-6) uses.push_back({&*columns_[column], amount});
  }
  return uses;
}

bool PatternProgram::LoadDemand() {
  const int64_t kinds = stock_.kinds();
  if (simplex_ == nullptr) {
    // For the factors of a basis, which may be dense.
    if (!work_limit_.Charge(charge_, (1 << 20) + 32 * kinds * kinds))
      return false;
    simplex_ = std::make_unique<ClpSimplex>();
    simplex_->setLogLevel(0);
    simplex_->scaling(0);
    simplex_->setDualTolerance(kDualTolerance);
    simplex_->resize(stock_.kinds(), 0);
  }
  for (int kind = 0; kind < kinds; ++kind)
    simplex_->setRowLower(kind, demand_[kind]);
  // A pattern with more copies than are wanted would count the surplus too.
  const auto is_surplus = [&](const Pattern::Part& part) {
    return demand_[part.kind] > 0 && part.count > demand_[part.kind];
  };
  for (int column = 0; column < std::ssize(columns_); ++column) {
    simplex_->setColumnUpper(
        column, std::ranges::any_of(columns_[column]->parts, is_surplus)
                    ? 0
                    : COIN_DBL_MAX);
  }
  // With these there is a solution.
  return Add(FitDecreasing(stock_, demand_));
}

bool PatternProgram::Add(std::vector<Pattern> patterns) {
  std::vector<CoinBigIndex> starts = {0};
  std::vector<int> rows;
  std::vector<double> counts;
  for (Pattern& pattern : patterns) {
    pattern.uses = 1;
    if (patterns_.contains(pattern)) continue;
    if (!work_limit_.Charge(charge_, BytesOf(pattern))) return false;
    for (const auto [kind, count] : pattern.parts) {
      rows.push_back(kind);
      counts.push_back(count);
    }
    starts.push_back(static_cast<CoinBigIndex>(rows.size()));
    columns_.push_back(patterns_.insert(std::move(pattern)).first);
  }
  if (rows.empty()) return true;
  const std::vector<double> costs(starts.size() - 1, 1);
  simplex_->addColumns(static_cast<int>(costs.size()), nullptr, nullptr,
                       costs.data(), starts.data(), rows.data(), counts.data());
  return true;
}

bool PatternProgram::SolveOverPatterns() {
  const bool is_demand_new = std::exchange(is_demand_new_, false);
  if (is_demand_new && !LoadDemand()) return false;
  constexpr int kOutOfPivots = 3;
  const int64_t rows = stock_.kinds();
  const int64_t pivot =
      40 * rows + rows * rows / 8 + simplex_->getNumElements() * int64_t{2};
  int64_t pivots = 0;
  do {
    simplex_->setMaximumIterations(kPivotsBetweenChecks);
    simplex_->primal();
    pivots += simplex_->numberIterations() + 1;
    if (!work_limit_.Spend(50'000 +
                           (20 + simplex_->numberIterations()) * pivot) ||
        kPivots.IsExceededBy(100 * pivots / (rows + 2))) {
      return false;
    }
  } while (simplex_->status() == kOutOfPivots);
  const double before = std::exchange(bins_, simplex_->objectiveValue());
  if (!simplex_->isProvenOptimal()) return false;
  // Only after a gain, so that it cannot cycle.
  if (is_demand_new || bins_ < before - 1e-6) DropDearPatterns();
  return true;
}

// Down to half the cap, by their reduced costs.
void PatternProgram::DropDearPatterns() {
  if (!kColumnsPerRow.IsExceededBy(std::ssize(columns_) / stock_.kinds()))
    return;
  std::vector<int> dear;
  for (int column = 0; column < std::ssize(columns_); ++column) {
    if (simplex_->getColumnStatus(column) != ClpSimplex::basic &&
        simplex_->primalColumnSolution()[column] == 0) {
      dear.push_back(column);
    }
  }
  std::ranges::stable_sort(dear, {}, [&](int column) {
    return -std::abs(simplex_->dualColumnSolution()[column]);
  });
  dear.resize(std::min<size_t>(
      dear.size(),
      columns_.size() - kColumnsPerRow.value() * stock_.kinds() / 2));
  std::ranges::sort(dear);
  simplex_->deleteColumns(static_cast<int>(dear.size()), dear.data());
  for (const int column : dear) {
    charge_.Remove(BytesOf(*columns_[column]));
    patterns_.erase(std::exchange(columns_[column], patterns_.end()));
  }
  std::erase(columns_, patterns_.end());
}

bool PatternProgram::Price(double smoothing, bool& is_cut) {
  Weighting weighting;
  for (int kind = 0; kind < stock_.kinds(); ++kind) {
    const double best = static_cast<double>(weighting_.weights[kind]) /
                        static_cast<double>(weighting_.capacity);
    const double dual =
        std::lerp(simplex_->dualRowSolution()[kind], best, smoothing);
    weighting.weights.push_back(
        demand_[kind] > 0 && dual > 0
            ? static_cast<int64_t>(std::min(dual, 1.0) * kWeightOfBin)
            : 0);
  }
  std::optional<Pricer::Result> found = pricer_.Price(
      weighting.weights, demand_, kWeightOfBin + kWeightTolerance);
  if (!found.has_value()) return false;
  is_cut = found->is_cut;
  weighting.capacity = found->most_weight;
  if (const double bins = weighting.Bins(demand_); bins > least_bins_) {
    least_bins_ = bins;
    weighting_ = std::move(weighting);
  }
  return Add(std::move(found->patterns));
}

PatternProgram::Step PatternProgram::Advance() {
  if (!SolveOverPatterns()) return Step::kStopped;
  const size_t before = columns_.size();
  for (const double smoothing : {0.8, 0.5, 0.0}) {
    if (bins_ <= least_bins_ + 1e-7 * (1 + bins_)) break;
    bool is_cut = false;
    do {
      if (!Price(smoothing, is_cut)) return Step::kStopped;
      if (columns_.size() > before) return Step::kImproved;
    } while (is_cut && pricer_.Refine());
  }
  return Step::kSolved;
}

}  // namespace punctual::packing
