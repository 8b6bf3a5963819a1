// Numbers as people and spreadsheets write them.

#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace punctual::cli {

enum class DecimalMark : uint8_t { kPoint, kComma };

// The mark that this number shows its writer to use. Nothing for "12", and for
// "1,234", which reads well either way.
std::optional<DecimalMark> MarkShownBy(std::string_view text);

// All of `text` as a number, which may be NaN or infinite. Thousands may be
// grouped by the other mark, a space or an apostrophe.
std::optional<double> ParseNumber(std::string_view text,
                                  DecimalMark mark = DecimalMark::kPoint);

// A number, or hours, minutes and seconds as in "1:30:00", in seconds.
std::optional<double> ParseTime(std::string_view text,
                                DecimalMark mark = DecimalMark::kPoint);

}  // namespace punctual::cli
