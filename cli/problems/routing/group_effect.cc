#include "cli/problems/routing/group_effect.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <map>
#include <numeric>
#include <utility>

namespace punctual::cli {
namespace {

// Returns each observation's mid-rank, less the mean rank.
std::vector<double> CentredRanks(const GroupedEdge& edge) {
  std::vector<double> sorted(edge.size());
  std::ranges::transform(edge, sorted.begin(), &GroupedObservation::duration);
  std::ranges::sort(sorted);
  std::vector<double> ranks;
  for (const GroupedObservation& observation : edge) {
    const auto ties = std::ranges::equal_range(sorted, observation.duration);
    const auto below = ties.begin() - sorted.begin();
    const auto above = sorted.end() - ties.end();
    ranks.push_back(static_cast<double>(below - above) / 2);
  }
  return ranks;
}

// The distribution of the time so far, on the steps up to a deadline.
class ElapsedSteps {
 public:
  // `counts` says how many of an edge's observations take each number of steps.
  // Returns the number of multiplications.
  int64_t Add(const std::map<int, int>& counts, int last_step) {
    if (chances_.empty()) return 0;
    int total = 0;
    for (const auto& [steps, count] : counts) total += count;
    const int least = counts.begin()->first;
    const int spread = counts.rbegin()->first - least;
    const int old_size = static_cast<int>(chances_.size());
    first_ += least;
    const int size = std::clamp(last_step - first_ + 1, 0, old_size + spread);
    std::vector<double> next(size);
    for (const auto& [steps, count] : counts) {
      const int shift = steps - least;
      const double weight = static_cast<double>(count) / total;
      for (int i = 0; i < std::min(old_size, size - shift); ++i) {
        next[i + shift] += weight * chances_[i];
      }
    }
    chances_ = std::move(next);
    return std::ssize(counts) * old_size + size;
  }

  double ChanceOnTime() const {
    return std::accumulate(chances_.begin(), chances_.end(), 0.0);
  }

 private:
  int first_ = 0;  // The step of chances_[0].
  std::vector<double> chances_ = {1};
};

double RoundSteps(double steps, v1::Grid::Rounding rounding) {
  constexpr double kSlack = 1e-9;  // So that 0.3 / 0.1 is 3 steps.
  if (rounding == v1::Grid::ROUNDING_UP) return std::ceil(steps - kSlack);
  return std::floor(steps + kSlack +
                    (rounding == v1::Grid::ROUNDING_DOWN ? 0 : 0.5));
}

}  // namespace

bool GroupsDiffer(std::span<const GroupedEdge> edges, int group_count,
                  int min_edges) {
  constexpr double kCriticalValue = 3.09;  // The normal quantile for 0.999.
  constexpr double kMinEffect = 0.02;
  // The scores of an edge have a mean of 0 and a sample variance of 1.
  std::vector<double> score_sums(group_count);
  std::vector<int> sizes(group_count);
  double total = 0;  // The sum of all squared scores.
  int edge_count = 0;
  for (const GroupedEdge& edge : edges) {
    const std::vector<double> ranks = CentredRanks(edge);
    const double squares =
        std::inner_product(ranks.begin(), ranks.end(), ranks.begin(), 0.0);
    if (squares == 0 ||
        std::ranges::count(edge, edge[0].group, &GroupedObservation::group) ==
            std::ssize(edge)) {
      continue;
    }
    const auto freedom = static_cast<double>(edge.size() - 1);
    const double scale = std::sqrt(freedom / squares);
    for (size_t i = 0; i < edge.size(); ++i) {
      score_sums[edge[i].group] += scale * ranks[i];
      ++sizes[edge[i].group];
    }
    total += freedom;
    ++edge_count;
  }
  double between = 0;  // The part of `total` that the groups explain.
  double freedom = -1;
  for (int group = 0; group < group_count; ++group) {
    if (sizes[group] == 0) continue;
    between += score_sums[group] * score_sums[group] / sizes[group];
    ++freedom;
  }
  if (edge_count < min_edges || freedom < 1 || total <= freedom) return false;
  // Without an effect, between / total is about Beta(freedom / 2, (total -
  // freedom) / 2). Wilson and Hilferty's cube root makes that nearly normal.
  const double variance = 2 * (total - freedom) / (9 * freedom * (total + 2));
  const double z =
      (std::cbrt(between / freedom) - 1 + variance) / std::sqrt(variance);
  return z > kCriticalValue && between * edge_count / total >= kMinEffect;
}

std::vector<double> MeanTimesByGroup(std::span<const GroupedEdge> edges,
                                     int group_count) {
  // Each group's difference from the pooled time, and then its time.
  std::vector<double> times(group_count);
  double pooled_time = 0;
  for (const GroupedEdge& edge : edges) {
    std::map<int, std::pair<double, int>> groups;  // The sum and the count.
    double sum = 0;
    for (const auto& [group, duration] : edge) {
      groups[group].first += duration;
      ++groups[group].second;
      sum += duration;
    }
    const double pooled = sum / static_cast<double>(edge.size());
    pooled_time += pooled;
    for (const auto& [group, own] : groups) {
      times[group] += own.first / own.second - pooled;
    }
  }
  for (double& time : times) time += pooled_time;
  return times;
}

std::optional<GroupChances> ChancesByGroup(std::span<const GroupedEdge> edges,
                                           int group_count, double deadline,
                                           const v1::Grid& grid) {
  constexpr double kMaxSteps = 4096;
  constexpr int64_t kMaxWork = 200'000'000;
  constexpr int64_t kWorkPerCall = 50;
  const double step =
      grid.step() *
      std::max(1.0, std::ceil(deadline / grid.step() / kMaxSteps));
  const int last_step = static_cast<int>(
      RoundSteps(std::max(deadline, 0.0) / step, v1::Grid::ROUNDING_DOWN));
  std::vector<ElapsedSteps> by_group(group_count);
  ElapsedSteps pooled;
  int64_t work = 0;
  for (const GroupedEdge& edge : edges) {
    std::vector<std::map<int, int>> own(group_count);
    std::map<int, int> all;
    for (const auto& [group, duration] : edge) {
      const int steps = static_cast<int>(std::min(
          RoundSteps(duration / step, grid.rounding()), last_step + 1.0));
      ++own[group][steps];
      ++all[steps];
    }
    work += pooled.Add(all, last_step);
    for (int group = 0; group < group_count; ++group) {
      work +=
          kWorkPerCall +
          by_group[group].Add(own[group].empty() ? all : own[group], last_step);
      if (work > kMaxWork) return std::nullopt;
    }
  }
  GroupChances chances = {.by_group = {}, .pooled = pooled.ChanceOnTime()};
  for (const ElapsedSteps& elapsed : by_group) {
    chances.by_group.push_back(elapsed.ChanceOnTime());
  }
  return chances;
}

}  // namespace punctual::cli
