// Decodes the periods of the day.

#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "punctual/v1/routing.pb.h"

namespace punctual::server {

// The periods as the core numbers them: in the order of the day, and with each
// gap between the request's periods as a period of its own.
struct DayPeriods {
  // The seconds since midnight at which each period starts, ascending.
  std::vector<double> starts;
  // For each of the core's periods, whether it is such a gap.
  std::vector<bool> is_gap;
  // For each of the request's periods, its number in the core.
  std::vector<int> of_request;

  // Returns the request's period that starts at the clock time `start`, by its
  // number in the core, or an error about `field`.
  absl::StatusOr<int> Find(std::string_view field,
                           const std::string& start) const;

  // Returns a phrase such as "from 16:00 to 19:00".
  std::string InWords(int period) const;
};

// The paths of errors are relative to `message`.
absl::StatusOr<DayPeriods> DecodePeriods(const v1::Routing& message);

}  // namespace punctual::server
