// Parses timestamps as logs and spreadsheets write them.

#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "absl/time/time.h"

namespace punctual::cli {

struct Timestamp {
  // Only two timestamps of the same kind can be subtracted.
  enum class Kind : uint8_t { kWithZone, kLocal, kTimeOfDay };

  Kind kind;
  absl::Time time;
};

// How to read an ambiguous date such as "03/04/2019".
enum class DateOrder : uint8_t { kDayFirst, kMonthFirst };

// Accepts "2019-03-23 20:21:09", with or without a T, seconds and a zone. The
// date may also be written "2019/03/23", "23.03.2019" or "23 Mar 2019". A date
// alone or a time of day alone is accepted too.
std::optional<Timestamp> ParseTimestamp(std::string_view text,
                                        std::optional<DateOrder> order);

}  // namespace punctual::cli
