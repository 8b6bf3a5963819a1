// Reads a table of trips, as docs/backtest.md describes.

#pragma once

#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "cli/readers/text/text_file.h"
#include "punctual/v1/backtest.pb.h"

namespace punctual::cli {

struct TripTable {
  std::vector<v1::BacktestTrip> trips;
  std::vector<int> lines;  // The line of each trip.
};

// Reads the columns origin, destination, depart and arrive_by. `text` is the
// output of DecodeText. It is left to the server to check the names.
absl::StatusOr<TripTable> ReadTripTable(std::string_view text, Notes& notes);

}  // namespace punctual::cli
