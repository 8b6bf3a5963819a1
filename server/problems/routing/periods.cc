#include "server/problems/routing/periods.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>

#include "core/base/errors.h"
#include "core/base/status_macros.h"
#include "server/engine/clock.h"

namespace punctual::server {
namespace {

constexpr size_t kMaxRequestPeriods = 1440;
constexpr int kGapPeriod = -1;

// Both times are in seconds since midnight, and below a day.
struct PeriodSpan {
  double start = 0;
  std::optional<double> end = {};
  int index = kGapPeriod;  // In the request.
};

absl::StatusOr<PeriodSpan> DecodePeriod(const v1::Routing::Period& message,
                                        int index) {
  PUNCTUAL_ASSIGN_OR_RETURN(const double start,
                            ParseClockTime("start", message.start()));
  PeriodSpan span = {.start = std::fmod(start, kSecondsPerDay), .index = index};
  if (message.end().empty()) return span;
  PUNCTUAL_ASSIGN_OR_RETURN(const double end,
                            ParseClockTime("end", message.end()));
  if (end == start || end == span.start) {
    return InvalidField(
        "end", "is " + Quote(message.end()) + ", must differ from the start");
  }
  span.end = std::fmod(end, kSecondsPerDay);
  return span;
}

// Whether the clock shows `one` before `other`, as it goes on from `start`.
bool ComesFirstAfter(double start, double one, double other) {
  return std::pair(one <= start, one) < std::pair(other <= start, other);
}

// Checks that `span` is over when `next` starts. They are one period if the day
// has no other.
absl::Status CheckNoOverlap(const PeriodSpan& span, const PeriodSpan& next,
                            const v1::Routing& message) {
  if (span.index != next.index && span.start == next.start) {
    return Within(
        "periods", next.index,
        InvalidField("start", Quote(message.periods(next.index).start()) +
                                  " is also that of " +
                                  Indexed("periods", span.index)));
  }
  if (!span.end.has_value() ||
      !ComesFirstAfter(span.start, next.start, *span.end)) {
    return absl::OkStatus();
  }
  return Within(
      "periods", span.index,
      InvalidField("end", "is " + Quote(message.periods(span.index).end()) +
                              ", so the period overlaps " +
                              Indexed("periods", next.index) +
                              ", which starts at " +
                              FormatTimeOfDay(next.start)));
}

}  // namespace

absl::StatusOr<int> DayPeriods::Find(std::string_view field,
                                     const std::string& start) const {
  PUNCTUAL_ASSIGN_OR_RETURN(double seconds, ParseClockTime(field, start));
  seconds = std::fmod(seconds, kSecondsPerDay);
  const auto found = std::ranges::lower_bound(starts, seconds);
  const auto period = static_cast<int>(found - starts.begin());
  if (found != starts.end() && *found == seconds && !is_gap[period]) {
    return period;
  }
  return InvalidField(field, "is " + Quote(start) +
                                 ", which is the start of none of "
                                 "routing.periods");
}

std::string DayPeriods::InWords(int period) const {
  return "from " + FormatTimeOfDay(starts[period]) + " to " +
         FormatTimeOfDay(starts[(period + 1) % starts.size()]);
}

absl::StatusOr<DayPeriods> DecodePeriods(const v1::Routing& message) {
  const int count = message.periods_size();
  PUNCTUAL_RETURN_IF_ERROR(CheckAtMost("periods", count, kMaxRequestPeriods));
  std::vector<PeriodSpan> spans;
  for (int i = 0; i < count; ++i) {
    PUNCTUAL_ASSIGN_OR_RETURN(
        const PeriodSpan span,
        Within("periods", i, DecodePeriod(message.periods(i), i)));
    spans.push_back(span);
  }
  std::ranges::stable_sort(spans, {}, &PeriodSpan::start);
  for (int i = 0; i < count; ++i) {
    const PeriodSpan span = spans[i];
    const PeriodSpan next = spans[(i + 1) % count];
    PUNCTUAL_RETURN_IF_ERROR(CheckNoOverlap(span, next, message));
    if (span.end.has_value() && *span.end != next.start) {
      spans.push_back({.start = *span.end});
    }
  }
  std::ranges::sort(spans, {}, &PeriodSpan::start);

  DayPeriods periods;
  periods.of_request.resize(count);
  for (const PeriodSpan& span : spans) {
    if (span.index != kGapPeriod) {
      periods.of_request[span.index] = static_cast<int>(periods.starts.size());
    }
    periods.starts.push_back(span.start);
    periods.is_gap.push_back(span.index == kGapPeriod);
  }
  return periods;
}

}  // namespace punctual::server
