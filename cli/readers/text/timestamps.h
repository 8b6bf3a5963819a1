// Points in time as logs and spreadsheets write them.

#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "absl/time/time.h"

namespace punctual::cli {

struct Timestamp {
  // Only two of one kind can be subtracted.
  enum class Kind : uint8_t { kWithZone, kLocal, kTimeOfDay };

  Kind kind;
  absl::Time time;
};

// Of a date such as "03/04/2019".
enum class DateOrder : uint8_t { kDayFirst, kMonthFirst };

// "2019-03-23 20:21:09", with or without a T, seconds and a zone; the same with
// "2019/03/23", "23.03.2019" or "23 Mar 2019"; a date alone; or a time of day.
std::optional<Timestamp> ParseTimestamp(std::string_view text,
                                        std::optional<DateOrder> order);

}  // namespace punctual::cli
