#include "cli/flags/solving_flags.h"

#include "cli/flags/flag_types.h"
#include "cli/flags/service_flags.h"

namespace punctual::cli {

void AddCallFlags(FlagSet& command, CallFlags& flags) {
  const Flag server = AddConnectionFlags(
      command, flags.connection, "Solve on these servers, not in this process");
  AddCount(command, "--retries", flags.connection.retries, 0, 1'000'000,
           "Further rounds over servers that are busy or gone (5)")
      .Needs(server);
  AddDuration(command, "--time-limit", flags.time_limit,
              "Answer with the best found by then, as in 10s");
  AddCount(command, "--threads", flags.threads, 0, 4096,
           "The most threads for the solve");
  command.AddSwitch("--json", flags.json, "Print the answer as proto JSON");
}

void AddSolvingFlags(FlagSet& command, SolvingFlags& flags) {
  AddTime(command, "--step", flags.step,
          "The step of the grid (the request's, or else 1)");
  command.AddSwitch("--interval", flags.interval,
                    "Also bound the best value without rounding to a grid");
  AddNumber(command, "--tolerance", flags.tolerance,
            "Refine the step until the --interval is this narrow");
  AddNumber(command, "--epsilon", flags.epsilon,
            "Stop at this relative gap to the bound, such as 0.01");
  const Flag save =
      command
          .AddText("--save", flags.save,
                   "Write the request, the values and the policy to this file")
          .Placeholder("FILE");
  const Flag output =
      AddPath(command, "--output", flags.output,
              "Write the summary and tables as CSV into this folder")
          .Placeholder("DIR");
  command.AddSwitch("--all-states", flags.all_states,
                    "Write the values and the policy for every state");
  const Flag report = command
                          .AddText("--report", flags.report.path,
                                   "Write the answer as one page of HTML")
                          .Placeholder("FILE");
  command
      .AddText("--coordinates", flags.report.coordinates,
               "A table of where the nodes are, for a map in the report")
      .Placeholder("FILE")
      .Needs(report);
  command
      .AddSwitch("--validate-only", flags.validate_only,
                 "Check the input and estimate the memory, but do not solve")
      .Excludes(save)
      .Excludes(output)
      .Excludes(report);
  AddCallFlags(command, flags.call);
}

}  // namespace punctual::cli
