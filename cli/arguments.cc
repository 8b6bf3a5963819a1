// The only file that includes CLI11, which is slow to compile.

#include "cli/arguments.h"

#include <CLI/CLI.hpp>
#include <memory>
#include <sstream>
#include <utility>

#include "cli/client.h"
#include "cli/commands/commands.h"
#include "cli/output/console.h"
#include "cli/quantities.h"
#include "cli/readers/spelling.h"
#include "core/base/errors.h"

namespace punctual::cli {
namespace {

// A flag whose text `parse` turns into an optional value. CLI11's own
// validators would pass over a bad value in the environment without a word.
template <typename Target, typename Parse>
CLI::Option* AddParsed(CLI::App& app, const std::string& name, Target& target,
                       const Parse& parse, const std::string& rule,
                       const std::string& help) {
  return app.add_option_function<std::string>(
      name,
      [&target, name, parse, rule](const std::string& text) {
        const auto value = parse(text);
        if (!value.has_value()) {
          throw CLI::ValidationError(name,
                                     "is " + Quote(text) + ", must be " + rule);
        }
        target = *value;
      },
      help);
}

template <typename Value, typename Target>
CLI::Option* AddChoice(
    CLI::App& app, const std::string& name, Target& target,
    const std::vector<std::pair<std::string, Value>>& choices,
    const std::string& help) {
  std::string names;
  for (const auto& [choice, value] : choices) {
    names += (names.empty() ? "" : "|") + choice;
  }
  const auto parse =
      [choices](const std::string& text) -> std::optional<Value> {
    for (const auto& [choice, value] : choices) {
      if (Folded(choice) == Folded(text)) return value;
    }
    return std::nullopt;
  };
  return AddParsed(app, name, target, parse, names, help)->type_name(names);
}

template <typename Target>
CLI::Option* AddCount(CLI::App& app, const std::string& name, Target& target,
                      int least, int most, const std::string& help) {
  const auto parse = [=](const std::string& text) -> std::optional<int> {
    const double number = ParseNumber(text).value_or(least - 1);
    if (!(number >= least && number <= most) || number != std::floor(number)) {
      return std::nullopt;
    }
    return static_cast<int>(number);
  };
  return AddParsed(app, name, target, parse,
                   "a whole number from " + std::to_string(least) + " to " +
                       std::to_string(most),
                   help)
      ->type_name("N");
}

template <typename Target>
CLI::Option* AddDuration(CLI::App& app, const std::string& name, Target& target,
                         const std::string& help) {
  return AddParsed(app, name, target, &ParseDuration,
                   "a time above 0, such as 10s or 250ms", help)
      ->type_name("DURATION");
}

// An amount of the problem's own time.
template <typename Target>
CLI::Option* AddTime(CLI::App& app, const std::string& name, Target& target,
                     const std::string& help) {
  const auto parse = [](const std::string& text) {
    return text.find(',') == std::string::npos ? ParseTime(text) : std::nullopt;
  };
  return AddParsed(app, name, target, parse,
                   "a number such as 1400.5, or H:MM:SS", help)
      ->type_name("TIME");
}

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

void AddSolvingFlags(CLI::App& app, SolvingFlags& flags) {
  app.add_option("--server", flags.server,
                 "Solve on this server, not in this process")
      ->type_name("HOST:PORT");
  AddDuration(app, "--time-limit", flags.time_limit,
              "Answer with the best found by then, as in 10s");
  AddCount(app, "--threads", flags.threads, 0, 4096,
           "The most threads for the solve");
  app.add_flag("--validate-only", flags.validate_only,
               "Check the input and estimate the memory, but do not solve");
  app.add_flag("--json", flags.json, "Print the summary as proto JSON");
}

void AddTableFlags(CLI::App& app, TableFormat& format) {
  app.add_option_function<std::vector<std::string>>(
         "--column",
         [&format](const std::vector<std::string>& pairs) {
           for (const std::string& pair : pairs) {
             const size_t equals = pair.find('=');
             if (equals == std::string::npos) {
               throw CLI::ValidationError(
                   "--column", "is " + Quote(pair) + ", must be NAME=HEADING");
             }
             format.headings[pair.substr(0, equals)] = pair.substr(equals + 1);
           }
         },
         "The table's own heading for a column; NAME= ignores one")
      ->type_name("NAME=HEADING")
      ->allow_extra_args(false);
  AddChoice<DecimalMark>(
      app, "--decimal", format.decimal_mark,
      {{"point", DecimalMark::kPoint}, {"comma", DecimalMark::kComma}},
      "The decimal mark, where the numbers leave it in doubt");
}

void AddSolve(CLI::App& parent, Command& chosen) {
  auto [app, flags] =
      AddCommand(parent, "solve", "Solve a request file", RunSolve, chosen);
  app.add_option("FILE", flags.path, "A SolveRequest, or - for standard input")
      ->required();
  AddChoice<MessageFormat>(app, "--format", flags.format,
                           {{"json", MessageFormat::kJson},
                            {"textproto", MessageFormat::kTextProto},
                            {"binary", MessageFormat::kBinary}},
                           "By default from the extension, or else json");
  AddSolvingFlags(app, flags.solving);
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
  AddTime(app, "--deadline", flags.deadline,
          "The time allowed, in the table's unit")
      ->required();
  AddTime(app, "--step", flags.step, "The step of the time grid (1)");
  AddChoice<v1::Grid::Rounding>(app, "--rounding", flags.rounding,
                                {{"nearest", v1::Grid::ROUNDING_NEAREST},
                                 {"up", v1::Grid::ROUNDING_UP},
                                 {"down", v1::Grid::ROUNDING_DOWN}},
                                "How durations become steps (nearest)");
  AddChoice<FittedLaw>(app, "--law", flags.law,
                       {{"lognormal", FittedLaw::kLognormal},
                        {"gamma", FittedLaw::kGamma},
                        {"normal", FittedLaw::kNormal}},
                       "The law to fit to mean and sd (lognormal)");
  AddChoice<v1::Routing::Method>(
      app, "--method", flags.method,
      {{"hybrid", v1::Routing::METHOD_HYBRID},
       {"direct", v1::Routing::METHOD_DIRECT},
       {"zero-delay", v1::Routing::METHOD_ZERO_DELAY}},
      "All give the same values (hybrid)");
  AddTableFlags(app, flags.table);
  AddSolvingFlags(app, flags.solving);
}

void AddServe(CLI::App& parent, Command& chosen) {
  auto [app, config] =
      AddCommand(parent, "serve", "Run the gRPC server", RunServe, chosen);
  config.listen = kDefaultAddress;
  const auto address = [](const std::string& text) {
    return server::IsListenAddress(text) ? std::optional(text) : std::nullopt;
  };
  AddParsed(app, "--listen", config.listen, address, "HOST:PORT or unix:PATH",
            "Port 0 is any free one (" + config.listen + ")")
      ->type_name("HOST:PORT")
      ->envname("PUNCTUAL_LISTEN");
  AddCount(app, "--workers", config.workers, 1, 4096,
           "Solves that run at once (one per processor)")
      ->envname("PUNCTUAL_WORKERS");
  AddParsed(app, "--memory-limit", config.memory_limit, &ParseBytes,
            "a size such as 2GiB or 500MB",
            "For all solves together (three quarters of the memory)")
      ->type_name("SIZE")
      ->envname("PUNCTUAL_MEMORY_LIMIT");
}

void AddHealth(CLI::App& parent, Command& chosen) {
  auto [app, flags] =
      AddCommand(parent, "health", "Exit with 0 if a server is serving",
                 RunHealth, chosen);
  flags.server = kDefaultAddress;
  app.add_option("--server", flags.server, "The server (" + flags.server + ")")
      ->type_name("HOST:PORT");
  AddDuration(app, "--timeout", flags.timeout, "How long to wait (3s)");
}

}  // namespace

absl::StatusOr<Command> ParseArguments(int argc, const char* const* argv) {
  CLI::App app("Decisions against a deadline when durations are uncertain",
               "punctual");
  app.set_version_flag("--version", "punctual " PUNCTUAL_VERSION);
  app.require_subcommand(0, 1);
  Command chosen;
  AddRoute(app, chosen);
  AddSolve(app, chosen);
  AddServe(app, chosen);
  AddHealth(app, chosen);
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
