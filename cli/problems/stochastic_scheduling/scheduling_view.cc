#include "cli/problems/stochastic_scheduling/scheduling_view.h"

#include <fmt/core.h>

#include <algorithm>

#include "absl/container/flat_hash_map.h"
#include "cli/output/lines.h"
#include "cli/report/side_calls.h"
#include "cli/report/table_view.h"

namespace punctual::cli::page {
namespace {

std::string ShowStage(const v1::Stage& stage, double step) {
  std::string text =
      stage.done().empty() ? "" : ShowList(stage.done(), ", ") + " done";
  for (const v1::Stage::Running& running : stage.running()) {
    text += fmt::format("{}{} running for {}", text.empty() ? "" : "; ",
                        running.job(), ShowAmount(running.steps() * step));
  }
  return text.empty() ? "Nothing started" : text;
}

// Draws the policy's decisions, with the earliest stages first.
Lanes StageBands(const v1::SchedulingPolicy& policy, double step) {
  std::vector<const v1::SchedulingPolicy::Row*> rows;
  int last_step = 0;
  for (const v1::SchedulingPolicy::Row& row : policy.rows()) {
    if (row.runs().empty()) continue;
    rows.push_back(&row);
    last_step = std::max(last_step, row.runs().rbegin()->last_step());
  }
  std::ranges::stable_sort(rows, {}, [](const auto* row) {
    return std::pair(row->stage().done_size(), row->stage().running_size());
  });
  Lanes bands = {"What to start when a machine is free", "Time elapsed"};
  size_t count = 0;
  std::optional<std::string> last;
  for (const v1::SchedulingPolicy::Row* row : rows) {
    std::string key = row->stage().SerializeAsString();
    if (key != last && ++count <= kMaxBands) {
      bands.lanes.push_back({ShowStage(row->stage(), step)});
    }
    last = std::move(key);
    if (count > kMaxBands) continue;
    for (const v1::SchedulingPolicy::Run& run : row->runs()) {
      AddBand(
          {run.start(), run.first_step() * step, (run.last_step() + 1) * step},
          last_step * step, bands.lanes.back());
    }
  }
  bands.caption = ShownOf(kMaxBands, count, "stages") +
                  "The last band of a row also holds for any later time.";
  return bands;
}

// Draws the jobs' mean durations, for a policy that is a rule and so has no
// rows to draw.
Lanes MeanDurations(const v1::SavedAnswer& answer) {
  const auto& jobs = answer.request().stochastic_scheduling().jobs();
  const auto& priorities =
      answer.plan().scheduling_policy().priorities().jobs();
  Lanes bars = {priorities.empty() ? "Jobs" : "Jobs by priority",
                "Mean duration",
                "The policy is a rule, so it has no table to draw. A triangle "
                "marks a due date."};
  bars.is_cascade = true;
  for (const auto& job : jobs) {
    Lane& lane = bars.lanes.emplace_back(
        Lane{job.name(), {{job.name(), 0, MeanOf(job.duration(), answer)}}});
    if (job.has_due()) lane.mark = job.due();
  }
  absl::flat_hash_map<std::string, int> ranks;
  for (int rank = 0; rank < priorities.size(); ++rank) {
    ranks[priorities[rank]] = rank + 1;
  }
  std::ranges::stable_sort(bars.lanes, {},
                           [&](const Lane& lane) { return ranks[lane.label]; });
  return bars;
}

}  // namespace

void DrawScheduling(const v1::SavedAnswer& answer, View& view) {
  const v1::SchedulingPolicy& policy = answer.plan().scheduling_policy();
  view.lanes = policy.rows().empty()
                   ? MeanDurations(answer)
                   : StageBands(policy, answer.summary().grid().step());
}

}  // namespace punctual::cli::page
