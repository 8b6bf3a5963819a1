#include "cli/arguments.h"

#include <CLI/CLI.hpp>
#include <cstdlib>
#include <memory>
#include <sstream>
#include <utility>

#include "cli/commands/commands.h"
#include "cli/flag_types.h"
#include "cli/output/console.h"
#include "cli/service_flags.h"
#include "cli/state_flags.h"
#include "cli/table_flags.h"
#include "core/evaluation/simulation.h"

namespace punctual::cli {
namespace {

constexpr const char* kFromTables = "From a table";

// A subcommand, and the flags that it will run with.
template <typename Flags>
std::pair<CLI::App&, Flags&> AddCommand(CLI::App& app, const std::string& name,
                                        const std::string& help,
                                        absl::Status (*run)(const Flags&),
                                        Command& chosen) {
  const auto flags = std::make_shared<Flags>();
  CLI::App& command = *app.add_subcommand(name, help);
  command.callback(
      [&chosen, run, flags] { chosen = [run, flags] { return run(*flags); }; });
  return {command, *flags};
}

void AddCallFlags(CLI::App& app, CallFlags& flags) {
  CLI::Option* server = AddConnectionFlags(
      app, flags.connection, "Solve on these servers, not in this process");
  AddCount(app, "--retries", flags.connection.retries, 0, 1'000'000,
           "Further rounds over servers that are busy or gone (5)")
      ->needs(server);
  AddDuration(app, "--time-limit", flags.time_limit,
              "Answer with the best found by then, as in 10s");
  AddCount(app, "--threads", flags.threads, 0, 4096,
           "The most threads for the solve");
  app.add_flag("--json", flags.json, "Print the answer as proto JSON");
}

void AddSolvingFlags(CLI::App& app, SolvingFlags& flags) {
  AddTime(app, "--step", flags.step,
          "The step of the grid (the request's, or else 1)");
  app.add_flag("--interval", flags.interval,
               "Also bound the best value without rounding to a grid");
  AddNumber(app, "--tolerance", flags.tolerance,
            "Refine the step until the --interval is this narrow");
  AddNumber(app, "--epsilon", flags.epsilon,
            "Stop at this relative gap to the bound, such as 0.01");
  CLI::Option* save =
      app.add_option(
             "--save", flags.save,
             "Write the request, the values and the policy to this file")
          ->type_name("FILE");
  CLI::Option* output =
      AddPath(app, "--output", flags.output,
              "Write the summary and tables as CSV into this folder")
          ->type_name("DIR");
  app.add_flag("--all-states", flags.all_states,
               "Write the values and the policy for every state");
  CLI::Option* report = app.add_option("--report", flags.report.path,
                                       "Write the answer as one page of HTML")
                            ->type_name("FILE");
  app.add_option("--coordinates", flags.report.coordinates,
                 "A table of where the nodes are, for a map in the report")
      ->type_name("FILE")
      ->needs(report);
  app.add_flag("--validate-only", flags.validate_only,
               "Check the input and estimate the memory, but do not solve")
      ->excludes(save, output, report);
  AddCallFlags(app, flags.call);
}

void AddRequestFormat(CLI::App& app, std::optional<RequestFormat>& format) {
  AddChoice<RequestFormat>(
      app, "--format", format,
      {{"json", RequestFormat::kJson},
       {"textproto", RequestFormat::kTextProto},
       {"binary", RequestFormat::kBinary},
       {"tsplib", RequestFormat::kTsplib},
       {"alb", RequestFormat::kAlb},
       {"knapsack", RequestFormat::kKnapsack},
       {"bpplib", RequestFormat::kBpplib}},
      "The request's format (from the extension, or else json)");
}

void AddSolve(CLI::App& parent, Command& chosen) {
  auto [app, flags] =
      AddCommand(parent, "solve", "Solve request files", RunSolve, chosen);
  app.add_option("FILE", flags.paths,
                 "SolveRequests, TSPLIB or .alb files, or - for standard input")
      ->required();
  AddCount(app, "--jobs", flags.jobs, 1, 256,
           "Files to solve at once (4 per server, or one per processor)");
  AddRequestFormat(app, flags.format);
  AddSolvingFlags(app, flags.solving);
}

void AddEvaluate(CLI::App& parent, Command& chosen) {
  auto [app, flags] = AddCommand(parent, "evaluate",
                                 "Find how good a policy or a fixed plan is",
                                 RunEvaluate, chosen);
  app.add_option("FILE", flags.request,
                 "The problem, as for solve, or - for standard input");
  AddRequestFormat(app, flags.format);
  app.add_option("--answer", flags.answer,
                 "A file from --save, for the problem, the policy or both")
      ->type_name("FILE");
  CLI::Option* plan = app.add_option("--plan", flags.plan, "A file with a Plan")
                          ->type_name("FILE");
  CLI::Option* path = app.add_option("--path", flags.path,
                                     "A fixed route or a tour, by its nodes")
                          ->type_name("A,B,...")
                          ->excludes(plan);
  app.add_option("--sequence", flags.sequence,
                 "Items, jobs, tasks or nodes in their order")
      ->type_name("A,B,...")
      ->excludes(plan, path);
  app.add_option("--via", flags.via,
                 "The edges of --path, where there are parallel ones")
      ->type_name("ID,...")
      ->needs(path);
  AddTime(app, "--deadline", flags.deadline,
          "Allow the trip this time instead");
  AddTime(app, "--step", flags.step, "Use this step instead");
  app.add_option("--from", flags.from, "Start the trip here instead")
      ->type_name("NODE");
  AddCount(app, "--runs", flags.runs, 1, evaluation::kMaxRuns,
           "Also simulate, so many times (10000)");
  AddSeed(app, "--seed", flags.seed, "Also simulate, with this seed (0)");
  AddCallFlags(app, flags.call);
}

void AddRoute(CLI::App& parent, Command& chosen) {
  auto [app, flags] =
      AddCommand(parent, "route",
                 "Find the best chance of arriving on time over a CSV of edges",
                 RunRoute, chosen);
  app.add_option("EDGES", flags.path,
                 "Columns source, target, and duration or mean and sd; - for "
                 "standard input")
      ->required();
  app.add_option("--from", flags.from, "The origin")
      ->type_name("NODE")
      ->required();
  app.add_option("--to", flags.to, "The destination")
      ->type_name("NODE")
      ->required();
  CLI::Option* deadline = AddTime(app, "--deadline", flags.deadline,
                                  "The time allowed, in the table's unit");
  AddNumber(app, "--probability", flags.probability,
            "Find the least time that is met with this probability")
      ->excludes(deadline);
  app.add_flag("--fixed-paths", flags.fixed_paths,
               "Also find the best route that is fixed beforehand");
  AddGridFlags(app, flags.solving.rounding, flags.law);
  AddChoice<v1::Routing::Method>(
      app, "--method", flags.method,
      {{"hybrid", v1::Routing::METHOD_HYBRID},
       {"direct", v1::Routing::METHOD_DIRECT},
       {"zero-delay", v1::Routing::METHOD_ZERO_DELAY}},
      "How to convolve; all methods give the same values (hybrid)");
  AddSolvingFlags(app, flags.solving);
  AddTableFlags(app, flags.table, flags.solving);
  app.group(kFromTables);
}

void AddTableCommand(CLI::App& parent, const TableProblem& problem,
                     Command& chosen) {
  auto [app, flags] =
      AddCommand(parent, Dashed(problem.field), problem.help, RunTable, chosen);
  flags.problem = &problem;
  app.add_option(
         "TABLE", flags.path,
         "Columns " + ColumnsInWords(problem) + "; - for standard input")
      ->required();
  google::protobuf::Message& fields =
      *v1::SolveRequest::GetReflection()->MutableMessage(&flags.request,
                                                         &problem.descriptor());
  for (const TableProblem::Flag& flag : problem.flags) {
    AddFieldFlag(app, flag, fields);
  }
  if (!problem.is_graph()) {
    AddNames(app, "--group", flags.table.groups,
             "The headings of the columns that make up a name together");
  }
  if (problem.has_grid()) AddGridFlags(app, flags.solving.rounding, flags.law);
  AddSolvingFlags(app, flags.solving);
  AddTableFlags(app, flags.table, flags.solving);
  app.group(kFromTables);
}

void AddLookup(CLI::App& parent, Command& chosen) {
  auto [app, flags] =
      AddCommand(parent, "lookup", "Say what a saved answer does in a state",
                 RunLookup, chosen);
  app.add_option("ANSWER", flags.path, "A file from --save")->required();
  AddStateFlags(app, flags.state);
  AddCallFlags(app, flags.call);
}

void AddServe(CLI::App& parent, Command& chosen) {
  auto [app, flags] =
      AddCommand(parent, "serve", "Run the gRPC server", RunServe, chosen);
  AddServeFlags(app, flags);
}

void AddHealth(CLI::App& parent, Command& chosen) {
  auto [app, flags] =
      AddCommand(parent, "health", "Exit with 0 if a server is serving",
                 RunHealth, chosen);
  CLI::Option* server =
      AddConnectionFlags(app, flags.connection,
                         std::string("The servers (") + kDefaultAddress + ")",
                         /*by_default=*/true);
  // With no value it follows the server's own variable, as in a container.
  const char* own_admin = std::getenv("PUNCTUAL_ADMIN");
  AddAddress(app, "--admin", flags.admin, server::IsHostAndPort,
             "Or else: ask this admin port, which has no TLS")
      ->expected(0, 1)
      ->default_str(own_admin == nullptr ? "" : own_admin)
      ->excludes(server);
  AddDuration(app, "--timeout", flags.timeout, "How long to wait (3s)");
}

}  // namespace

absl::StatusOr<Command> ParseArguments(int argc, const char* const* argv) {
  CLI::App app("Decisions against a deadline when durations are uncertain",
               "punctual");
  app.set_version_flag("--version", "punctual " PUNCTUAL_VERSION);
  app.require_subcommand(0, 1);
  Command chosen;
  AddSolve(app, chosen);
  AddEvaluate(app, chosen);
  AddLookup(app, chosen);
  AddServe(app, chosen);
  AddHealth(app, chosen);
  AddRoute(app, chosen);
  for (const TableProblem& problem : TableProblems()) {
    AddTableCommand(app, problem, chosen);
  }
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    std::ostringstream help;
    app.exit(request, help);
    return [text = help.str()] { return Print(text); };
  } catch (const CLI::Error& error) {
    return absl::InvalidArgumentError(error.what());
  }
  if (chosen) return chosen;
  return absl::InvalidArgumentError(
      "a command is required; see punctual --help");
}

}  // namespace punctual::cli
