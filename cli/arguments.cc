#include "cli/arguments.h"

#include <cstdlib>
#include <string>
#include <utility>
#include <vector>

#include "cli/commands/commands.h"
#include "cli/flags/flag_types.h"
#include "cli/flags/service_flags.h"
#include "cli/flags/solving_flags.h"
#include "cli/flags/state_flags.h"
#include "cli/problems/module.h"
#include "core/evaluation/simulation.h"

namespace punctual::cli {
namespace {

void AddRequestFormat(FlagSet& command, const RequestFormat*& format) {
  std::vector<std::pair<std::string, const RequestFormat*>> choices;
  for (const RequestFormat& choice : RequestFormats())
    choices.emplace_back(choice.name, &choice);
  AddChoice(command, "--format", format, choices,
            "Read the request in this format. The default follows the "
            "extension, and is otherwise json.");
}

void AddSolve(CommandLine& program) {
  auto [command, flags] = program.AddCommand(
      "solve", "Solve the problems in request files.", RunSolve);
  command
      .AddText("FILE", flags.paths,
               "Each file holds a SolveRequest, or an instance in another "
               "--format. Use - for standard input.")
      .Required();
  AddCount(command, "--jobs", flags.jobs, 1, 256,
           "Solve this many files at once. The default is 4 per server, or "
           "else one per processor.");
  AddRequestFormat(command, flags.format);
  AddSolvingFlags(command, flags.solving);
}

void AddEvaluate(CommandLine& program) {
  auto [command, flags] = program.AddCommand(
      "evaluate", "Evaluate a policy or a fixed plan.", RunEvaluate);
  command.AddText("FILE", flags.request,
                  "This file holds the problem, as for solve, or a table of "
                  "edges, as for route. Use - for standard input.");
  AddRequestFormat(command, flags.format);
  command
      .AddText("--answer", flags.answer,
               "Take the problem, the policy or both from this file, which "
               "--save wrote.")
      .Placeholder("FILE");
  const Flag plan = command
                        .AddText("--plan", flags.plan,
                                 "Evaluate the Plan message in this file.")
                        .Placeholder("FILE");
  const Flag path =
      command
          .AddText("--path", flags.path,
                   "Evaluate the fixed path or the tour through these nodes.")
          .Placeholder("A,B,...")
          .Excludes(plan);
  command
      .AddText("--sequence", flags.sequence,
               "Evaluate these items, jobs, tasks or nodes in this order.")
      .Placeholder("A,B,...")
      .Excludes(plan)
      .Excludes(path);
  command
      .AddText("--via", flags.via,
               "Use the edges with these ids where --path has parallel edges.")
      .Placeholder("ID,...")
      .Needs(path);
  AddTime(command, "--step", flags.step, "Replace the step of the grid.",
          &flags.step_in_seconds);
  for (const ProblemModule* problem : AllProblems()) {
    problem->ExtendEvaluate(command, flags);
  }
  AddCount(command, "--runs", flags.runs, 1, evaluation::kMaxRuns,
           "Also simulate the plan this many times. The default with --seed is "
           "10000.");
  AddSeed(command, "--seed", flags.seed,
          "Also simulate the plan, with this random seed. The default with "
          "--runs is 0.");
  AddCallFlags(command, flags.call);
}

void AddLookup(CommandLine& program) {
  auto [command, flags] = program.AddCommand(
      "lookup", "Look up the decision that a saved answer makes in a state.",
      RunLookup);
  command
      .AddText("ANSWER", flags.path,
               "This file holds an answer that --save wrote.")
      .Required();
  AddStateFlags(command, flags.state, flags.left_in_seconds);
  AddCallFlags(command, flags.call);
}

void AddServe(CommandLine& program) {
  auto [command, flags] =
      program.AddCommand("serve", "Run the gRPC server.", RunServe);
  AddServeFlags(command, flags);
}

void AddHealth(CommandLine& program) {
  auto [command, flags] = program.AddCommand(
      "health", "Check a server, and exit with 0 if it is serving.", RunHealth);
  const Flag server = AddConnectionFlags(
      command, flags.connection,
      std::string("Ask these servers. The default is ") + kDefaultAddress + ".",
      /*by_default=*/true);
  // Without a value, --admin takes the address from the server's own variable,
  // which suits a health check inside a container.
  const char* own_admin = std::getenv("PUNCTUAL_ADMIN");
  AddAddress(command, "--admin", flags.admin, server::IsHostAndPort,
             "Ask this admin port, which has no TLS, instead of the gRPC port.")
      .ImplicitValue(own_admin == nullptr ? "" : own_admin)
      .Excludes(server);
  AddDuration(command, "--timeout", flags.timeout,
              "Wait this long for a reply. The default is 3s.");
}

}  // namespace

absl::StatusOr<Command> ParseArguments(int argc, const char* const* argv) {
  CommandLine program("punctual", PUNCTUAL_VERSION,
                      "Punctual makes decisions against a deadline when "
                      "durations are uncertain.");
  AddSolve(program);
  AddEvaluate(program);
  AddLookup(program);
  AddServe(program);
  AddHealth(program);
  for (const ProblemModule* problem : AllProblems())
    problem->AddCommands(program);
  return program.Parse(argc, argv);
}

}  // namespace punctual::cli
