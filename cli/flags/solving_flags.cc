#include "cli/flags/solving_flags.h"

#include "cli/flags/flag_types.h"
#include "cli/flags/service_flags.h"

namespace punctual::cli {

void AddCallFlags(FlagSet& command, CallFlags& flags) {
  const Flag server =
      AddConnectionFlags(command, flags.connection,
                         "Solve on these servers instead of in this process.");
  AddCount(command, "--retries", flags.connection.retries, 0, 1'000'000,
           "Retry busy or unreachable servers for this many rounds. The "
           "default is 5.")
      .Needs(server);
  AddDuration(
      command, "--time-limit", flags.time_limit,
      "Stop after this time, such as 10s, and return the best answer so far.");
  AddCount(command, "--threads", flags.threads, 0, 4096,
           "Use at most this many threads.");
  command.AddSwitch("--json", flags.json, "Print the answer as proto JSON.");
}

void AddSolvingFlags(FlagSet& command, SolvingFlags& flags) {
  AddTime(command, "--step", flags.step,
          "Discretise with this step. The default is the request's step, or "
          "else 1.",
          &flags.step_in_seconds);
  command.AddSwitch("--interval", flags.interval,
                    "Also bound the optimal value that the problem has without "
                    "rounding to a grid.");
  AddNumber(command, "--tolerance", flags.tolerance,
            "Refine the step until the bounds of --interval are this close.");
  AddNumber(command, "--epsilon", flags.epsilon,
            "Stop at this relative gap to the bound, such as 0.01.");
  const Flag save =
      command
          .AddText("--save", flags.save,
                   "Write the request, the values and the policy to this file.")
          .Placeholder("FILE");
  const Flag output =
      AddPath(
          command, "--output", flags.output,
          "Write the summary as JSON and the tables as CSV into this folder.")
          .Placeholder("DIR");
  command.AddSwitch("--all-states", flags.all_states,
                    "Write the values and the policy for every state.");
  const Flag report = command
                          .AddText("--report", flags.report.path,
                                   "Write the answer as one page of HTML.")
                          .Placeholder("FILE");
  command
      .AddText("--coordinates", flags.report.coordinates,
               "Draw a map in the report from this table of node coordinates.")
      .Placeholder("FILE")
      .Needs(report);
  command
      .AddSwitch("--validate-only", flags.validate_only,
                 "Check the input and estimate the memory, but do not solve.")
      .Excludes(save)
      .Excludes(output)
      .Excludes(report);
  AddCallFlags(command, flags.call);
}

}  // namespace punctual::cli
