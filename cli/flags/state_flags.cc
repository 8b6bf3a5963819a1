#include "cli/flags/state_flags.h"

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "cli/flags/flag_types.h"

namespace punctual::cli {

void AddStateFlags(FlagSet& command, StateFlags& state, bool& left_in_seconds) {
  command.AddText("--at", state.at, "The trip or the tour is at this node.")
      .Placeholder("NODE");
  AddTime(command, "--left", state.left,
          "This much time, capacity or budget is left, or this amount is still "
          "needed.",
          &left_in_seconds);
  AddClockTime(
      command, "--clock", state.clock,
      "On a trip with clock times, it is this time now. It replaces --left.")
      .Excludes("--left");
  AddTime(command, "--size-left", state.size_left,
          "In a target knapsack, this much capacity or demand is left.");
  command
      .AddText("--offered", state.offered, "This item has just been offered.")
      .Placeholder("NAME");
  AddNames(command, "--done", state.done,
           "These jobs, items or nodes are already done, taken or visited.");
  AddTime(command, "--time", state.time,
          "In stochastic scheduling, this is the current time.");
  const auto parse = [](const std::string& text)
      -> std::optional<std::vector<std::pair<std::string, double>>> {
    const auto entries = SplitNames(text);
    if (!entries.has_value()) return std::nullopt;
    std::vector<std::pair<std::string, double>> running;
    for (const std::string& entry : *entries) {
      const size_t equals = entry.rfind('=');
      const std::optional<double> age = ParseTime(entry.substr(equals + 1));
      if (equals == std::string::npos || !age.has_value()) return std::nullopt;
      running.emplace_back(entry.substr(0, equals), *age);
    }
    return running;
  };
  AddParsed(command, "--running", state.running, parse, "JOB=AGE,...",
            "In stochastic scheduling, these jobs are running, and each has "
            "run for its AGE.")
      .Placeholder("JOB=AGE,...");
}

}  // namespace punctual::cli
