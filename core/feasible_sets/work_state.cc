#include "core/feasible_sets/work_state.h"

#include <vector>

#include "absl/strings/str_cat.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"

namespace punctual::sets {
namespace {

enum class JobStatus : uint8_t { kWaiting, kRunning, kDone };

absl::Status CheckRunning(const WorkState::Running& running, double time,
                          std::span<const std::string> names,
                          std::vector<JobStatus>& statuses) {
  const auto [job, age] = running;
  PUNCTUAL_RETURN_IF_ERROR(
      CheckIndex("job", job, static_cast<int>(statuses.size())));
  PUNCTUAL_RETURN_IF_ERROR(CheckNonNegative("age", age));
  if (statuses[job] != JobStatus::kWaiting) {
    const bool is_done = statuses[job] == JobStatus::kDone;
    return InvalidField("job",
                        absl::StrCat("is ", NameOf(names, job), ", which is ",
                                     is_done ? "done" : "running already"));
  }
  statuses[job] = JobStatus::kRunning;
  if (age <= time) return absl::OkStatus();
  return InvalidField(
      "age",
      absl::StrCat("is ", FormatNumber(age), ", but ", NameOf(names, job),
                   " cannot have run for longer than the time, which is ",
                   FormatNumber(time)));
}

}  // namespace

absl::Status CheckWorkState(const WorkState& state,
                            std::span<const std::string> names, int count,
                            std::span<const Arc> precedences, int machines) {
  PUNCTUAL_RETURN_IF_ERROR(CheckNonNegative("time", state.time));
  PUNCTUAL_RETURN_IF_ERROR(CheckDistinct("done", names, count, state.done));
  std::vector<JobStatus> statuses(count);
  for (const int job : state.done) statuses[job] = JobStatus::kDone;
  for (size_t i = 0; i < state.running.size(); ++i) {
    PUNCTUAL_RETURN_IF_ERROR(
        Within("running", i,
               CheckRunning(state.running[i], state.time, names, statuses)));
  }
  if (std::ssize(state.running) > machines) {
    return InvalidField(
        "running",
        absl::StrCat("has ", state.running.size(), " jobs for ", machines,
                     machines == 1 ? " machine" : " machines", ", so ",
                     NameOf(names, state.running[machines].job), " has none"));
  }
  for (const auto [before, after] : precedences) {
    if (statuses[after] == JobStatus::kWaiting ||
        statuses[before] == JobStatus::kDone) {
      continue;
    }
    return InvalidField(
        statuses[after] == JobStatus::kDone ? "done" : "running",
        absl::StrCat("has ", NameOf(names, after), ", but ",
                     NameOf(names, before),
                     " must precede it and is not done"));
  }
  return absl::OkStatus();
}

absl::Status OverdueError(size_t index, double age, const std::string& name,
                          double longest) {
  return Within(
      "running", index,
      InvalidField("age", absl::StrCat("is ", FormatNumber(age), ", but ", name,
                                       " ends within ", FormatNumber(longest),
                                       "; list it as done, or allow for a "
                                       "longer duration")));
}

}  // namespace punctual::sets
