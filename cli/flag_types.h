// Flags whose values are parsed and checked by our own rules. Only arguments.cc
// includes this and the headers of flags, since CLI11 is slow to compile.

#pragma once

#include <CLI/CLI.hpp>
#include <charconv>
#include <cmath>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "cli/quantities.h"
#include "cli/readers/table/csv.h"
#include "cli/readers/text/numbers.h"
#include "cli/readers/text/spelling.h"
#include "core/base/errors.h"

namespace punctual::cli {

// A flag whose text `parse` turns into an optional value. CLI11's own
// validators would pass over a bad value in the environment without a word.
template <typename Target, typename Parse>
CLI::Option* AddParsed(CLI::App& app, const std::string& name, Target& target,
                       const Parse& parse, const std::string& rule,
                       const std::string& help) {
  return app.add_option_function<std::string>(
      name,
      [&target, name, parse, rule](const std::string& text) {
        const auto value = parse(text);
        if (!value.has_value()) {
          throw CLI::ValidationError(name,
                                     "is " + Quote(text) + ", must be " + rule);
        }
        target = *value;
      },
      help);
}

template <typename Value, typename Target>
CLI::Option* AddChoice(
    CLI::App& app, const std::string& name, Target& target,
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
  return AddParsed(app, name, target, parse, names, help)->type_name(names);
}

template <typename Target>
CLI::Option* AddCount(CLI::App& app, const std::string& name, Target& target,
                      int least, int most, const std::string& help) {
  const auto parse = [=](const std::string& text) -> std::optional<int> {
    const double number = ParseNumber(text).value_or(least - 1);
    if (!(number >= least && number <= most) || number != std::floor(number)) {
      return std::nullopt;
    }
    return static_cast<int>(number);
  };
  return AddParsed(app, name, target, parse,
                   "a whole number from " + std::to_string(least) + " to " +
                       std::to_string(most),
                   help)
      ->type_name("N");
}

template <typename Target>
CLI::Option* AddDuration(CLI::App& app, const std::string& name, Target& target,
                         const std::string& help) {
  return AddParsed(app, name, target, &ParseDuration,
                   "a time above 0, such as 10s or 250ms", help)
      ->type_name("DURATION");
}

inline CLI::Option* AddAddress(CLI::App& app, const std::string& name,
                               std::string& target,
                               bool (*is_valid)(const std::string&),
                               const std::string& help) {
  const auto parse = [=](const std::string& text) {
    return is_valid(text) ? std::optional(text) : std::nullopt;
  };
  return AddParsed(app, name, target, parse, "HOST:PORT", help)
      ->type_name("HOST:PORT");
}

// An empty path, as from a variable that is not set, must not turn security
// off.
inline CLI::Option* AddPath(CLI::App& app, const std::string& name,
                            std::string& target, const std::string& help) {
  const auto parse = [](const std::string& text) {
    return text.empty() ? std::nullopt : std::optional(text);
  };
  return AddParsed(app, name, target, parse, "the path of a file", help)
      ->type_name("FILE");
}

// An amount of the problem's own time.
template <typename Target>
CLI::Option* AddTime(CLI::App& app, const std::string& name, Target& target,
                     const std::string& help) {
  const auto parse = [](const std::string& text) {
    return text.find(',') == std::string::npos ? ParseTime(text) : std::nullopt;
  };
  return AddParsed(app, name, target, parse,
                   "a number such as 1400.5, or H:MM:SS", help)
      ->type_name("TIME");
}

// A number, or a percentage of 1.
template <typename Target>
CLI::Option* AddNumber(CLI::App& app, const std::string& name, Target& target,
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
  return AddParsed(app, name, target, parse, "a number such as 0.95, or 95%",
                   help)
      ->type_name("X");
}

template <typename Target>
CLI::Option* AddSeed(CLI::App& app, const std::string& name, Target& target,
                     const std::string& help) {
  const auto parse = [](const std::string& text) {
    uint64_t seed = 0;
    const char* end = text.data() + text.size();
    const auto [after, error] = std::from_chars(text.data(), end, seed);
    return after == end && error == std::errc() ? std::optional(seed)
                                                : std::nullopt;
  };
  return AddParsed(app, name, target, parse,
                   "a whole number from 0 to 2^64 - 1", help)
      ->type_name("N");
}

template <typename Target>
CLI::Option* AddNames(CLI::App& app, const std::string& name, Target& target,
                      const std::string& help) {
  return AddParsed(app, name, target, &SplitNames,
                   "names with commas between them, quoted as in CSV", help)
      ->type_name("A,B,...");
}

}  // namespace punctual::cli
