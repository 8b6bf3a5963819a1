// Flags whose values are parsed and checked: choices, counts, times and so on.

#pragma once

#include <charconv>
#include <cmath>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "cli/flags/command_line.h"
#include "cli/quantities.h"
#include "cli/readers/table/csv.h"
#include "cli/readers/text/clock_times.h"
#include "cli/readers/text/numbers.h"
#include "cli/readers/text/spelling.h"
#include "core/base/errors.h"

namespace punctual::cli {

// Adds a flag whose text `parse` turns into an optional value. `rule` tells the
// user what is accepted. CLI11's own validators would silently ignore a bad
// value in an environment variable.
template <typename Target, typename Parse>
Flag AddParsed(FlagSet& command, const std::string& name, Target& target,
               const Parse& parse, const std::string& rule,
               const std::string& help) {
  return command.AddValue(
      name,
      [&target, name, parse, rule](const std::string& text) {
        const auto value = parse(text);
        if (!value.has_value()) {
          return absl::InvalidArgumentError("is " + Quote(text) + ", must be " +
                                            rule);
        }
        target = *value;
        return absl::OkStatus();
      },
      help);
}

template <typename Value, typename Target>
Flag AddChoice(FlagSet& command, const std::string& name, Target& target,
               const std::vector<std::pair<std::string, Value>>& choices,
               const std::string& help) {
  std::string names;
  for (const auto& [choice, value] : choices) {
    names += (names.empty() ? "" : "|") + choice;
  }
  const auto parse =
      [choices](const std::string& text) -> std::optional<Value> {
    for (const auto& [choice, value] : choices) {
      if (Folded(choice) == Folded(text)) return value;
    }
    return std::nullopt;
  };
  return AddParsed(command, name, target, parse, names, help)
      .Placeholder(names);
}

template <typename Target>
Flag AddCount(FlagSet& command, const std::string& name, Target& target,
              int minimum, int maximum, const std::string& help) {
  const auto parse = [=](const std::string& text) -> std::optional<int> {
    const double number = ParseNumber(text).value_or(minimum - 1);
    if (!(number >= minimum && number <= maximum) ||
        number != std::floor(number)) {
      return std::nullopt;
    }
    return static_cast<int>(number);
  };
  return AddParsed(command, name, target, parse,
                   "a whole number from " + std::to_string(minimum) + " to " +
                       std::to_string(maximum),
                   help)
      .Placeholder("N");
}

template <typename Target>
Flag AddDuration(FlagSet& command, const std::string& name, Target& target,
                 const std::string& help) {
  return AddParsed(command, name, target, &ParseDuration,
                   "a time above 0, such as 10s or 250ms", help)
      .Placeholder("DURATION");
}

inline Flag AddAddress(FlagSet& command, const std::string& name,
                       std::string& target,
                       bool (*is_valid)(const std::string&),
                       const std::string& help) {
  const auto parse = [=](const std::string& text) {
    return is_valid(text) ? std::optional(text) : std::nullopt;
  };
  return AddParsed(command, name, target, parse, "HOST:PORT", help)
      .Placeholder("HOST:PORT");
}

// Refuses an empty path. One that comes from an unset shell variable must not
// turn security off.
inline Flag AddPath(FlagSet& command, const std::string& name,
                    std::string& target, const std::string& help) {
  const auto parse = [](const std::string& text) {
    return text.empty() ? std::nullopt : std::optional(text);
  };
  return AddParsed(command, name, target, parse, "the path of a file", help)
      .Placeholder("FILE");
}

// Adds a flag for an amount of time in the problem's own unit. H:MM:SS is
// stored as seconds, and sets `in_seconds` for a caller that knows the unit.
template <typename Target>
Flag AddTime(FlagSet& command, const std::string& name, Target& target,
             const std::string& help, bool* in_seconds = nullptr) {
  const auto parse = [in_seconds](const std::string& text) {
    if (in_seconds != nullptr)
      *in_seconds = text.find(':') != std::string::npos;
    return text.find(',') == std::string::npos ? ParseTime(text) : std::nullopt;
  };
  return AddParsed(command, name, target, parse,
                   "a number such as 1400.5, or H:MM:SS", help)
      .Placeholder("TIME");
}

// Adds a flag for a time of day, which is stored as a request writes it.
template <typename Target>
Flag AddClockTime(FlagSet& command, const std::string& name, Target& target,
                  const std::string& help) {
  const auto parse = [](const std::string& text) -> std::optional<std::string> {
    const std::optional<double> time = ParseClockTime(text);
    if (!time.has_value()) return std::nullopt;
    return FormatClockTime(*time);
  };
  return AddParsed(command, name, target, parse,
                   "a clock time such as 16:40 or 16:40:30", help)
      .Placeholder("HH:MM");
}

// Adds a flag for a number, which may be written as a percentage.
template <typename Target>
Flag AddNumber(FlagSet& command, const std::string& name, Target& target,
               const std::string& help) {
  const auto parse = [](std::string text) -> std::optional<double> {
    const bool percent = text.ends_with('%');
    if (percent) text.pop_back();
    const std::optional<double> number = ParseNumber(text);
    if (!number.has_value() || text.find(',') != std::string::npos) {
      return std::nullopt;
    }
    return percent ? *number / 100 : *number;
  };
  return AddParsed(command, name, target, parse,
                   "a number such as 0.95, or 95%", help)
      .Placeholder("X");
}

template <typename Target>
Flag AddSeed(FlagSet& command, const std::string& name, Target& target,
             const std::string& help) {
  const auto parse = [](const std::string& text) {
    uint64_t seed = 0;
    const char* end = text.data() + text.size();
    const auto [after, error] = std::from_chars(text.data(), end, seed);
    return after == end && error == std::errc() ? std::optional(seed)
                                                : std::nullopt;
  };
  return AddParsed(command, name, target, parse,
                   "a whole number from 0 to 2^64 - 1", help)
      .Placeholder("N");
}

template <typename Target>
Flag AddNames(FlagSet& command, const std::string& name, Target& target,
              const std::string& help) {
  return AddParsed(command, name, target, &SplitNames,
                   "names with commas between them, quoted as in CSV", help)
      .Placeholder("A,B,...");
}

}  // namespace punctual::cli
