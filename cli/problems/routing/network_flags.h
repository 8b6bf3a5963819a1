// What the commands that read a table of edges share: the flags that describe
// the network and the trip's clock times, loading the table, and restating the
// server's errors in those terms.

#pragma once

#include <optional>
#include <string>

#include "absl/status/statusor.h"
#include "cli/flags/command_line.h"
#include "cli/problems/routing/edge_table.h"
#include "punctual/v1/clock.pb.h"
#include "punctual/v1/routing.pb.h"

namespace punctual::cli {

struct NetworkFlags {
  std::string path;
  TableFormat table;
  FittedFamily family = FittedFamily::kLognormal;
  LabelOptions labels;  // LoadNetwork reads `named` from `scenario_table`.
  std::string scenario_table;
  v1::TimeUnit unit = v1::TIME_UNIT_UNSPECIFIED;
};

// Adds --period, --period-length, --scenario, --scenario-table and --unit. The
// command declares the path itself, and takes the flags for `table` and
// `family` from table_flags.h.
void AddNetworkFlags(FlagSet& command, NetworkFlags& flags);

// Reads the table of edges and any table of scenarios, and prints the readers'
// notes. Errors name the file.
absl::StatusOr<EdgeTable> LoadNetwork(const NetworkFlags& flags);

// Clock times as a request writes them. A flag that is not given is empty.
struct ClockFlags {
  bool given() const { return !depart.empty() || !arrive_by.empty(); }

  std::string depart;
  std::string arrive_by;
};

// Adds --depart and --arrive-by.
void AddClockFlags(FlagSet& command, ClockFlags& flags);

// Returns an error if there are periods without a clock time, or a clock time
// without a unit.
absl::Status CheckClockFlags(const ClockFlags& clock,
                             const NetworkFlags& network);

// Sets the trip's clock times, and its unit if there are any.
void SetClock(const ClockFlags& clock, v1::TimeUnit unit, v1::Routing& trip);

// The flags that describe one trip.
struct TripFlags {
  NetworkFlags network;
  std::optional<std::string> from;
  std::optional<std::string> to;
  std::optional<double> deadline;
  bool deadline_in_seconds = false;  // Whether it was written as H:MM:SS.
  ClockFlags clock;
};

// Returns the value of a flag from AddTime in `unit`.
double InUnit(double time, bool in_seconds, v1::TimeUnit unit);

// Prints a note if --unit is given for a trip that has no clock time.
void NoteUnitWithoutClock(const NetworkFlags& flags, const v1::Routing& trip);

// Restates an error about a SolveRequest whose network came from LoadNetwork,
// so that it names the line of a file, or a flag of `route`.
absl::Status InTermsOfNetwork(const absl::Status& status,
                              const NetworkFlags& flags,
                              const NetworkLines& lines);

}  // namespace punctual::cli
