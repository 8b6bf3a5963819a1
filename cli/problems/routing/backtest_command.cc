#include "cli/problems/routing/backtest_command.h"

#include <array>
#include <cmath>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <system_error>
#include <utility>
#include <vector>

#include "cli/client.h"
#include "cli/commands/commands.h"
#include "cli/commands/solving.h"
#include "cli/commands/table_errors.h"
#include "cli/flags/flag_types.h"
#include "cli/flags/solving_flags.h"
#include "cli/flags/table_flags.h"
#include "cli/load.h"
#include "cli/output/console.h"
#include "cli/output/output_file.h"
#include "cli/output/output_folder.h"
#include "cli/output/progress_bar.h"
#include "cli/problems/routing/backtest_output.h"
#include "cli/problems/routing/network_flags.h"
#include "cli/problems/routing/trips_file.h"
#include "cli/report/report.h"
#include "core/base/errors.h"
#include "core/base/field_error.h"
#include "core/base/status_macros.h"
#include "core/routing/backtest/backtest.h"

namespace punctual::cli {
namespace {

// The report's curves have these points, besides that of --probability.
constexpr std::array kCalibrationProbabilities = {0.5, 0.7,  0.8,
                                                  0.9, 0.95, 0.99};

struct BacktestFlags {
  NetworkFlags network;
  ClockFlags clock;
  double probability = 0;
  std::string trips;
  int random_trips = 0;
  std::optional<uint64_t> seed;
  std::optional<int> folds;
  std::optional<double> step;
  bool step_in_seconds = false;
  v1::Grid::Rounding rounding = v1::Grid::ROUNDING_UNSPECIFIED;
  std::string output;
  std::string report;
  CallFlags call;

  std::string csv_path() const {
    return std::filesystem::path(output) / "backtest.csv";
  }
  std::string json_path() const {
    return std::filesystem::path(output) / "backtest.json";
  }
};

absl::Status CheckBacktestFlags(const BacktestFlags& flags) {
  const NetworkFlags& network = flags.network;
  if (network.labels.scenario.empty() && network.scenario_table.empty()) {
    return absl::InvalidArgumentError("--scenario is required");
  }
  if (flags.trips.empty() && flags.random_trips == 0) {
    return absl::InvalidArgumentError(
        "--trips is required, or else --random-trips");
  }
  if (!flags.clock.depart.empty() && !flags.clock.arrive_by.empty()) {
    return InvalidField("--arrive-by", "excludes --depart");
  }
  if (!network.labels.period.empty() &&
      network.unit == v1::TIME_UNIT_UNSPECIFIED) {
    return InvalidField(
        "--period",
        "requires --unit s, min, h or d, to say what the durations are in");
  }
  return absl::OkStatus();
}

absl::Status PrepareBacktestOutputs(const BacktestFlags& flags) {
  if (flags.output.empty() && flags.report.empty()) return absl::OkStatus();
  ProtectOutputFiles();
  std::error_code absent;
  const bool has_folder = std::filesystem::is_directory(flags.output, absent);
  for (const std::string& input :
       {flags.network.path, flags.network.scenario_table, flags.trips}) {
    PUNCTUAL_RETURN_IF_ERROR(CheckOutput("--report", flags.report, input));
    if (!has_folder) continue;
    PUNCTUAL_RETURN_IF_ERROR(CheckOutput("--output", flags.csv_path(), input));
    PUNCTUAL_RETURN_IF_ERROR(CheckOutput("--output", flags.json_path(), input));
  }
  return flags.output.empty() ? absl::OkStatus()
                              : CheckFolderIsWritable(flags.output);
}

absl::Status WriteBacktestFolder(const BacktestFlags& flags,
                                 const v1::BacktestResult& result) {
  // WriteFile reports a folder that is missing.
  std::error_code ignored;
  std::filesystem::create_directories(flags.output, ignored);
  PUNCTUAL_RETURN_IF_ERROR(WriteFile(flags.csv_path(), BacktestCsv(result)));
  return WriteFile(flags.json_path(), ToJson(result));
}

// A request, with the lines of the tables that it came from.
class BacktestCall {
 public:
  explicit BacktestCall(const BacktestFlags& flags) : flags_(flags) {}

  absl::Status Load() {
    if (!flags_.trips.empty()) {
      PUNCTUAL_RETURN_IF_ERROR(
          LoadText(flags_.trips, [&](const std::string& text, Notes& notes) {
            PUNCTUAL_ASSIGN_OR_RETURN(TripTable table,
                                      ReadTripTable(text, notes));
            request_.mutable_trips()->Add(table.trips.begin(),
                                          table.trips.end());
            trip_lines_ = std::move(table.lines);
            return absl::OkStatus();
          }));
    }
    PUNCTUAL_ASSIGN_OR_RETURN(EdgeTable edges, LoadNetwork(flags_.network));
    network_lines_ = std::move(edges.lines);
    *request_.mutable_problem()->mutable_routing() = std::move(edges.routing);
    ApplyBacktestFlags();
    PUNCTUAL_ASSIGN_OR_RETURN(connection_,
                              Connection::Open(flags_.call.connection));
    return absl::OkStatus();
  }

  absl::StatusOr<v1::BacktestResult> Run(
      const std::vector<double>& probabilities) {
    request_.mutable_probabilities()->Assign(probabilities.begin(),
                                             probabilities.end());
    ProgressBar bar;
    absl::StatusOr<v1::BacktestResult> result =
        CallBacktest(*connection_, request_,
                     [&](const v1::Progress& progress) { bar.Show(progress); });
    if (!result.ok()) return InUsersTerms(result.status());
    return result;
  }

 private:
  void ApplyBacktestFlags() {
    v1::SolveRequest& problem = *request_.mutable_problem();
    v1::Routing& network = *problem.mutable_routing();
    network.set_depart(flags_.clock.depart);
    network.set_arrive_by(flags_.clock.arrive_by);
    if (!network.periods().empty()) network.set_unit(flags_.network.unit);
    if (flags_.step.has_value()) {
      problem.mutable_grid()->set_step(
          InUnit(*flags_.step, flags_.step_in_seconds, flags_.network.unit));
    }
    problem.mutable_grid()->set_rounding(flags_.rounding);
    ApplyFlags(flags_.call, *problem.mutable_options());
    request_.set_random_trips(flags_.random_trips);
    if (flags_.seed.has_value()) request_.set_seed(*flags_.seed);
    if (flags_.folds.has_value()) request_.set_folds(*flags_.folds);
  }

  absl::Status InUsersTerms(absl::Status status) const {
    const std::optional<FieldError> error = GetFieldError(status);
    if (const auto in_problem =
            error.has_value() ? error->RelativeTo("problem") : std::nullopt) {
      return InTermsOfNetwork(in_problem->ToStatus(), flags_.network,
                              network_lines_);
    }
    status = RenameField(status, "probabilities[0]", "--probability");
    status = RenameField(status, "random_trips", "--random-trips");
    status = RenameField(status, "folds", "--folds");
    return FieldSources{flags_.trips, "trips", trip_lines_, {}}.InUsersTerms(
        status);
  }

  const BacktestFlags& flags_;
  v1::BacktestRequest request_;
  NetworkLines network_lines_;
  std::vector<int> trip_lines_;
  std::unique_ptr<Connection> connection_;
};

// The other probabilities take a second call, so that the printed result
// neither depends on --report nor waits for it.
absl::Status WriteBacktestReport(const BacktestFlags& flags,
                                 const v1::BacktestResult& result,
                                 BacktestCall& call) {
  std::vector<double> probabilities;
  for (const double probability : kCalibrationProbabilities) {
    // A percentage may differ from its decimal in the last digit.
    if (std::abs(probability - flags.probability) > 1e-9) {
      probabilities.push_back(probability);
    }
  }
  PUNCTUAL_ASSIGN_OR_RETURN(const v1::BacktestResult others,
                            call.Run(probabilities));
  return WriteFile(flags.report,
                   PageOf(BacktestView(result, others, flags.network.unit)));
}

absl::Status RunBacktest(const BacktestFlags& flags) {
  PUNCTUAL_RETURN_IF_ERROR(CheckBacktestFlags(flags));
  PUNCTUAL_RETURN_IF_ERROR(PrepareBacktestOutputs(flags));
  BacktestCall call(flags);
  PUNCTUAL_RETURN_IF_ERROR(call.Load());
  PUNCTUAL_ASSIGN_OR_RETURN(const v1::BacktestResult result,
                            call.Run({flags.probability}));
  absl::Status status;
  if (!flags.output.empty()) status.Update(WriteBacktestFolder(flags, result));
  const absl::Status printed =
      Print(flags.call.json ? ToJson(result)
                            : BacktestText(result, flags.network.unit));
  if (!flags.report.empty()) {
    status.Update(WriteBacktestReport(flags, result, call));
  }
  return status.ok() ? printed : status;
}

}  // namespace

void AddBacktestCommand(CommandLine& program) {
  auto [command, flags] = program.AddCommand(
      "backtest",
      "Measure how often routing keeps its promise on days that it has not "
      "seen.",
      RunBacktest);
  command
      .AddText("EDGES", flags.network.path,
               "The table is as for route, with a column of scenarios such as "
               "days. Use - for standard input.")
      .Required();
  AddNumber(command, "--probability", flags.probability,
            "Promise to be on time with this probability.")
      .Required();
  const Flag trips =
      AddPath(command, "--trips", flags.trips,
              "Make the trips in this table, which has the columns origin and "
              "destination, and may have depart or arrive_by.");
  const Flag random_trips =
      AddCount(command, "--random-trips", flags.random_trips, 1,
               routing::kMaxRandomTrips,
               "Make this many trips between random nodes that have a route.")
          .Excludes(trips);
  AddSeed(command, "--seed", flags.seed,
          "Draw the random trips with this seed. The default is 0.")
      .Needs(random_trips);
  AddCount(command, "--folds", flags.folds, 2, routing::kMaxScenarios,
           "Divide the scenarios into this many parts, and leave out each in "
           "turn. The default is 10, or the number of scenarios if less.");
  AddClockFlags(command, flags.clock);
  AddNetworkFlags(command, flags.network);
  AddTime(command, "--step", flags.step,
          "Discretise with this step. The default is 1.",
          &flags.step_in_seconds);
  AddGridFlags(command, flags.rounding, flags.network.family);
  AddPath(command, "--output", flags.output,
          "Write backtest.csv and backtest.json into this folder.")
      .Placeholder("DIR");
  AddPath(command, "--report", flags.report,
          "Also test other probabilities, and draw the calibration curves on "
          "one page of HTML.");
  AddCallFlags(command, flags.call);
  AddTableFormatFlags(command, flags.network.table);
  command.SetHeading("From a table");
}

}  // namespace punctual::cli
