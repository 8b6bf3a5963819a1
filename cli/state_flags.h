// The flags that say which state to look up.

#pragma once

#include <CLI/CLI.hpp>

#include "cli/flag_types.h"
#include "cli/policy_lookup.h"

namespace punctual::cli {

inline void AddStateFlags(CLI::App& app, StateFlags& state) {
  app.add_option("--at", state.at, "The node of a trip or a tour")
      ->type_name("NODE");
  AddTime(app, "--left", state.left,
          "The time, room or budget left, or the amount still needed");
  AddTime(app, "--size-left", state.size_left,
          "In a target knapsack, the capacity or demand left");
  app.add_option("--offered", state.offered, "The item that has come up")
      ->type_name("NAME");
  AddNames(app, "--done", state.done, "The jobs, items or nodes so far");
  AddTime(app, "--time", state.time, "In scheduling, the time now");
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
  AddParsed(app, "--running", state.running, parse, "JOB=AGE,...",
            "In scheduling, the running jobs and how long each has run")
      ->type_name("JOB=AGE,...");
}

}  // namespace punctual::cli
