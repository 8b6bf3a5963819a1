#include "cli/problems/routing/trips_file.h"

#include <fmt/core.h>

#include <array>
#include <cstdint>
#include <optional>
#include <string>

#include "cli/readers/table/table_reader.h"
#include "cli/readers/text/clock_times.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "core/routing/backtest/backtest.h"

namespace punctual::cli {
namespace {

enum TripColumn : uint8_t { kOrigin, kDestination, kDepart, kArriveBy };

absl::Status ReadTripRow(const TableReader& table, v1::BacktestTrip& trip) {
  for (const int column : {kOrigin, kDestination}) {
    if (table.Text(column).empty()) return table.Error(column, "is empty");
  }
  trip.set_origin(std::string(table.Text(kOrigin)));
  trip.set_destination(std::string(table.Text(kDestination)));
  const bool departs = !table.IsMissing(kDepart);
  const bool arrives = !table.IsMissing(kArriveBy);
  if (!departs && !arrives) return absl::OkStatus();
  if (departs && arrives) {
    return table.Error(kArriveBy,
                       "must be empty in a row that has a departure, since the "
                       "time between them is what is sought");
  }
  const int column = departs ? kDepart : kArriveBy;
  const std::optional<double> time = ParseClockTime(table.Text(column));
  if (!time.has_value()) {
    return table.Error(column, "is " + Quote(table.Text(column)) +
                                   ", must be a clock time such as 16:40");
  }
  *(departs ? trip.mutable_depart() : trip.mutable_arrive_by()) =
      FormatClockTime(*time);
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<TripTable> ReadTripTable(std::string_view text, Notes& notes) {
  const std::vector<Column> columns = {{"origin", {"from", "source"}},
                                       {"destination", {"to", "target"}},
                                       {"depart", {"departure"}},
                                       {"arrive_by", {}}};
  PUNCTUAL_ASSIGN_OR_RETURN(TableReader table,
                            TableReader::Open(text, columns, {}, notes));
  // The error for a required column suggests --column, which is for the edges.
  if (!table.Has(kOrigin) || !table.Has(kDestination)) {
    return ErrorAtLine(table.line(),
                       "there must be columns origin and destination");
  }
  TripTable out;
  while (true) {
    PUNCTUAL_ASSIGN_OR_RETURN(const bool more, table.Next());
    if (!more) break;
    if (out.trips.size() == routing::kMaxBacktestTrips) {
      return ErrorAtLine(table.line(),
                         fmt::format("there may be at most {} trips",
                                     routing::kMaxBacktestTrips));
    }
    PUNCTUAL_RETURN_IF_ERROR(ReadTripRow(table, out.trips.emplace_back()));
    out.lines.push_back(table.line());
  }
  if (out.trips.empty()) {
    return absl::InvalidArgumentError("has no rows below its header");
  }
  table.NoteAmbiguities(
      std::array<int, 4>{kOrigin, kDestination, kDepart, kArriveBy}, notes);
  return out;
}

}  // namespace punctual::cli
