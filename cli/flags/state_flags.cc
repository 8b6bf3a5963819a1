#include "cli/flags/state_flags.h"

#include <optional>
#include <string>
#include <utility>
#include <vector>
#include "cli/flags/flag_types.h"

namespace punctual::cli {

void AddStateFlags(FlagSet& command, StateFlags& state) {
  command.AddText("--at", state.at, "The node of a trip or a tour")
      .Placeholder("NODE");
  AddTime(command, "--left", state.left,
          "The time, room or budget left, or the amount still needed");
  AddTime(command, "--size-left", state.size_left,
          "In a target knapsack, the capacity or demand left");
  command.AddText("--offered", state.offered, "The item that has come up")
      .Placeholder("NAME");
  AddNames(command, "--done", state.done, "The jobs, items or nodes so far");
  AddTime(command, "--time", state.time, "In scheduling, the time now");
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
            "In scheduling, the running jobs and how long each has run")
      .Placeholder("JOB=AGE,...");
}

}  // namespace punctual::cli
