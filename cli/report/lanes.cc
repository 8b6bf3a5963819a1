#include "cli/report/lanes.h"

#include <fmt/format.h>

#include <cstdint>
#include <string>
#include <utility>

#include "cli/output/lines.h"

namespace punctual::cli::page {

std::string ShowCopies(int64_t count, const std::string& name) {
  return count == 1 ? name : fmt::format("{} × {}", count, name);
}

void SetDue(double due, Lane& lane) {
  Block& block = lane.blocks[0];
  lane.mark = due;
  block.detail = "due at " + ShowAmount(due);
  if (block.end > due) block.tone = Tone::kLate;
}

void Append(std::string name, double length, Lane& lane) {
  const double start = lane.blocks.empty() ? 0 : lane.blocks.back().end;
  lane.blocks.push_back({std::move(name), start, start + length});
}

Lanes Cascade(Lanes chart, const Lane& lane) {
  chart.is_cascade = true;
  for (const Block& block : lane.blocks) {
    chart.lanes.push_back({block.name, {block}});
  }
  return chart;
}

Lanes Collapsed(Lanes chart) {
  constexpr size_t kMaxOwnLanes = 120;
  constexpr size_t kMaxBlocks = 2000;
  if (chart.lanes.size() <= kMaxOwnLanes) return chart;
  Lane all = {"In order"};
  for (Lane& lane : chart.lanes)
    all.blocks.push_back(std::move(lane.blocks[0]));
  if (!chart.limit.has_value()) chart.caption.clear();
  if (all.blocks.size() > kMaxBlocks) {
    Block rest = {fmt::format("{} more", all.blocks.size() - kMaxBlocks),
                  all.blocks[kMaxBlocks].start, all.blocks.back().end,
                  Tone::kIdle};
    all.blocks.resize(kMaxBlocks);
    all.blocks.push_back(std::move(rest));
  }
  chart.lanes = {std::move(all)};
  chart.is_cascade = false;
  return chart;
}

}  // namespace punctual::cli::page
