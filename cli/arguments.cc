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
            "The request's format (from the extension, or else json)");
}

void AddSolve(CommandLine& program) {
  auto [command, flags] =
      program.AddCommand("solve", "Solve request files", RunSolve);
  command
      .AddText("FILE", flags.paths,
               "SolveRequests, TSPLIB or .alb files, or - for standard input")
      .Required();
  AddCount(command, "--jobs", flags.jobs, 1, 256,
           "Files to solve at once (4 per server, or one per processor)");
  AddRequestFormat(command, flags.format);
  AddSolvingFlags(command, flags.solving);
}

void AddEvaluate(CommandLine& program) {
  auto [command, flags] = program.AddCommand(
      "evaluate", "Find how good a policy or a fixed plan is", RunEvaluate);
  command.AddText("FILE", flags.request,
                  "The problem, as for solve, or - for standard input");
  AddRequestFormat(command, flags.format);
  command
      .AddText("--answer", flags.answer,
               "A file from --save, for the problem, the policy or both")
      .Placeholder("FILE");
  const Flag plan = command.AddText("--plan", flags.plan, "A file with a Plan")
                        .Placeholder("FILE");
  const Flag path = command
                        .AddText("--path", flags.path,
                                 "A fixed route or a tour, by its nodes")
                        .Placeholder("A,B,...")
                        .Excludes(plan);
  command
      .AddText("--sequence", flags.sequence,
               "Items, jobs, tasks or nodes in their order")
      .Placeholder("A,B,...")
      .Excludes(plan)
      .Excludes(path);
  command
      .AddText("--via", flags.via,
               "The edges of --path, where there are parallel ones")
      .Placeholder("ID,...")
      .Needs(path);
  AddTime(command, "--deadline", flags.deadline,
          "Allow the trip this time instead");
  AddTime(command, "--step", flags.step, "Use this step instead");
  command.AddText("--from", flags.from, "Start the trip here instead")
      .Placeholder("NODE");
  AddCount(command, "--runs", flags.runs, 1, evaluation::kMaxRuns,
           "Also simulate, so many times (10000)");
  AddSeed(command, "--seed", flags.seed, "Also simulate, with this seed (0)");
  AddCallFlags(command, flags.call);
}

void AddLookup(CommandLine& program) {
  auto [command, flags] = program.AddCommand(
      "lookup", "Say what a saved answer does in a state", RunLookup);
  command.AddText("ANSWER", flags.path, "A file from --save").Required();
  AddStateFlags(command, flags.state);
  AddCallFlags(command, flags.call);
}

void AddServe(CommandLine& program) {
  auto [command, flags] =
      program.AddCommand("serve", "Run the gRPC server", RunServe);
  AddServeFlags(command, flags);
}

void AddHealth(CommandLine& program) {
  auto [command, flags] = program.AddCommand(
      "health", "Exit with 0 if a server is serving", RunHealth);
  const Flag server =
      AddConnectionFlags(command, flags.connection,
                         std::string("The servers (") + kDefaultAddress + ")",
                         /*by_default=*/true);
  // With no value it follows the server's own variable, as in a container.
  const char* own_admin = std::getenv("PUNCTUAL_ADMIN");
  AddAddress(command, "--admin", flags.admin, server::IsHostAndPort,
             "Or else: ask this admin port, which has no TLS")
      .ImplicitValue(own_admin == nullptr ? "" : own_admin)
      .Excludes(server);
  AddDuration(command, "--timeout", flags.timeout, "How long to wait (3s)");
}

}  // namespace

absl::StatusOr<Command> ParseArguments(int argc, const char* const* argv) {
  CommandLine program(
      "punctual", PUNCTUAL_VERSION,
      "Decisions against a deadline when durations are uncertain");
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
