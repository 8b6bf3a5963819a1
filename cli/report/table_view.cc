#include "cli/report/table_view.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "cli/problems/module.h"

namespace punctual::cli::page {

std::vector<int> SpacedIndexes(int last, int max_intervals) {
  if (last < 0) return {};
  std::vector<int> indexes;
  const int stride = std::max(1, (last + max_intervals - 1) / max_intervals);
  for (int index = 0; index < last; index += stride) indexes.push_back(index);
  indexes.push_back(last);
  return indexes;
}

std::vector<Point> ValuePoints(const v1::SavedAnswer& answer,
                               const std::string& state) {
  std::vector<double> values;
  for (const v1::ValueTable::Row& row : answer.values().rows()) {
    if (row.node() != state) continue;
    // A long row arrives in consecutive parts. The next state's row starts
    // again at step 0.
    if (row.first_step() != std::ssize(values)) break;
    values.insert(values.end(), row.values().begin(), row.values().end());
  }
  std::vector<Point> points;
  for (const int step : SpacedIndexes(static_cast<int>(values.size()) - 1)) {
    points.push_back({step * answer.summary().grid().step(), values[step]});
  }
  return points;
}

Curve EmptyCurve(const v1::SolveRequest& request, std::string x_label) {
  Lines unused;
  const Objective objective =
      ModuleFor(request).DescribeProblem(request, unused);
  return {std::move(x_label), objective.label, objective.is_chance};
}

void AddBand(Block band, double span, Lane& lane) {
  constexpr size_t kMany = 200;
  if (!lane.blocks.empty()) {
    Block& last = lane.blocks.back();
    const bool is_same = last.name == band.name && last.end >= band.start;
    const bool is_thin =
        lane.blocks.size() >= kMany && band.end - last.start < span / 500;
    if (is_same || is_thin) {
      if (!is_same) last.detail = "and others, too narrow to draw";
      last.end = band.end;
      return;
    }
  }
  lane.blocks.push_back(std::move(band));
}

std::string ShownOf(size_t shown, size_t count, const std::string& things) {
  if (shown >= count) return "";
  return fmt::format("The first {} of {} {}. ", shown, count, things);
}

}  // namespace punctual::cli::page
