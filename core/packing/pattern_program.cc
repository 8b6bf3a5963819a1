#include "core/packing/pattern_program.h"

#include <ClpSimplex.hpp>
#include <algorithm>
#include <cmath>
#include <utility>

namespace punctual::packing {
namespace {

constexpr int64_t kMostCells = 20'000;
constexpr int64_t kMostTableEntries = 8'000'000;
constexpr int64_t kWeightOfBin = 1 << 24;
constexpr int kPivotsBetweenChecks = 50;

// Copies that are taken together. With lots of 1, 2, 4 and so on, any number of
// them can be.
struct Lot {
  int kind;
  int count;
  int64_t cells;
};

}  // namespace

PatternProgram::PatternProgram(const Stock& stock, Allowance& allowance)
    : stock_(stock),
      allowance_(allowance),
      charge_(allowance.context().memory()),
      demand_(stock.counts),
      cells_(std::min({stock.capacity, kMostCells,
                       kMostTableEntries / (2 * stock.kinds() + 1)})),
      heaviest_(allowance) {}

PatternProgram::~PatternProgram() = default;

double PatternProgram::bins() const { return simplex_->objectiveValue(); }

double PatternProgram::UsesOf(size_t pattern) const {
  return simplex_->primalColumnSolution()[pattern];
}

void PatternProgram::SetDemand(std::vector<int> counts) {
  demand_ = std::move(counts);
  for (int kind = 0; kind < stock_.kinds(); ++kind)
    simplex_->setRowLower(kind, demand_[kind]);
}

bool PatternProgram::Add(Pattern pattern) {
  if (!allowance_.Charge(charge_, 512 + 64 * pattern.parts.size()))
    return false;
  std::vector<int> rows;
  std::vector<double> counts;
  for (const auto [kind, count] : pattern.parts) {
    rows.push_back(kind);
    counts.push_back(count);
  }
  simplex_->addColumn(static_cast<int>(rows.size()), rows.data(), counts.data(),
                      0, COIN_DBL_MAX, 1);
  patterns_.push_back(std::move(pattern));
  return true;
}

bool PatternProgram::SolveOverPatterns() {
  const int64_t kinds = stock_.kinds();
  if (simplex_ == nullptr) {
    // For the factors of a basis, which may be dense.
    if (!allowance_.Charge(charge_, (1 << 20) + 32 * kinds * kinds))
      return false;
    simplex_ = std::make_unique<ClpSimplex>();
    simplex_->setLogLevel(0);
    simplex_->scaling(0);
    simplex_->resize(stock_.kinds(), 0);
    SetDemand(demand_);
    for (Pattern& pattern : FitDecreasing(stock_, demand_)) {
      if (!Add(std::move(pattern))) return false;
    }
  }
  constexpr int kOutOfPivots = 3;
  for (int64_t round = 0; round < 20 + kinds; ++round) {
    simplex_->setMaximumIterations(kPivotsBetweenChecks);
    simplex_->primal();
    const int64_t pivot = 50 * (kinds + std::ssize(patterns_));
    if (!allowance_.Spend(50'000 + (8 + simplex_->numberIterations()) * pivot))
      return false;
    if (simplex_->status() != kOutOfPivots) break;
  }
  return simplex_->isProvenOptimal();
}

PatternProgram::Step PatternProgram::Advance() {
  if (!SolveOverPatterns()) return Step::kStopped;
  weighting_.weights.clear();
  for (int kind = 0; kind < stock_.kinds(); ++kind) {
    const double price =
        std::clamp(simplex_->dualRowSolution()[kind], 0.0, 1.0);
    weighting_.weights.push_back(static_cast<int64_t>(price * kWeightOfBin));
  }
  int64_t weight = 0;
  std::optional<Pattern> pattern = Heaviest(/*rounds_up=*/true, weight);
  weighting_.capacity = weight;
  if (!pattern.has_value() ||
      (cells_ < stock_.capacity &&
       !Heaviest(/*rounds_up=*/false, weighting_.capacity))) {
    return Step::kStopped;
  }
  weighting_.capacity = std::max<int64_t>(weighting_.capacity, 1);
  if (weight <= kWeightOfBin + kWeightOfBin / 100'000) return Step::kSolved;
  return Add(*std::move(pattern)) ? Step::kImproved : Step::kStopped;
}

std::optional<Pattern> PatternProgram::Heaviest(bool rounds_up,
                                                int64_t& weight) {
  std::vector<Lot> lots;
  for (int kind = 0; kind < stock_.kinds(); ++kind) {
    const int64_t size = stock_.sizes[kind];
    if (weighting_.weights[kind] == 0) continue;
    int64_t left = std::min<int64_t>(
        demand_[kind], size == 0 ? INT32_MAX : stock_.capacity / size);
    for (int64_t count = 1; left > 0; left -= count, count *= 2) {
      count = std::min(count, left);
      const __int128 scaled = __int128{count} * size * cells_ +
                              (rounds_up ? stock_.capacity - 1 : 0);
      lots.push_back({kind, static_cast<int>(count),
                      static_cast<int64_t>(scaled / stock_.capacity)});
    }
  }
  const int64_t width = cells_ + 1;
  if (!heaviest_.Resize((lots.size() + 1) * width, allowance_))
    return std::nullopt;
  double* row = heaviest_.data();
  std::fill_n(row, width, 0);
  for (const Lot& lot : lots) {
    if (!allowance_.Spend(width / 2)) return std::nullopt;
    const auto gain =
        static_cast<double>(lot.count * weighting_.weights[lot.kind]);
    const double* before = std::exchange(row, row + width);
    std::copy_n(before, lot.cells, row);
    for (int64_t room = lot.cells; room < width; ++room) {
      const double with = before[room - lot.cells] + gain;
      row[room] = with > before[room] ? with : before[room];
    }
  }
  weight = static_cast<int64_t>(row[cells_]);
  Pattern pattern;
  int64_t room = cells_;
  for (auto lot = lots.rbegin(); lot != lots.rend(); ++lot, row -= width) {
    if (row[room] == row[room - width]) continue;
    room -= lot->cells;
    if (pattern.parts.empty() || pattern.parts.back().kind != lot->kind) {
      pattern.parts.push_back({lot->kind, 0});
    }
    pattern.parts.back().count += lot->count;
  }
  std::ranges::reverse(pattern.parts);
  return pattern;
}

}  // namespace punctual::packing
