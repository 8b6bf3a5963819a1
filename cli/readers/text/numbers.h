// Parses numbers as people and spreadsheets write them.

#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace punctual::cli {

enum class DecimalMark : uint8_t { kPoint, kComma };

// The decimal mark that this number reveals. Returns nothing for "12", and for
// "1,234", which is valid with either mark.
std::optional<DecimalMark> InferDecimalMark(std::string_view text);

// Parses all of `text` as a number, which may be NaN or infinite. Thousands may
// be grouped by the other mark, a space or an apostrophe.
std::optional<double> ParseNumber(std::string_view text,
                                  DecimalMark mark = DecimalMark::kPoint);

// Parses a number, or hours, minutes and seconds as in "1:30:00", which it
// converts to seconds.
std::optional<double> ParseTime(std::string_view text,
                                DecimalMark mark = DecimalMark::kPoint);

}  // namespace punctual::cli
