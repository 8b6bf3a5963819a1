#include "cli/output/lines.h"

#include <fmt/format.h>

#include <cmath>
#include <cstdint>

#include "core/base/errors.h"

namespace punctual::cli {

void Lines::Add(std::string_view label, std::string_view value) {
  pairs_.push_back({std::string(label), Printable(value)});
}

std::string Lines::Text() const {
  std::string text;
  for (const auto& [label, value] : pairs_) {
    text += fmt::format("{:<18}{}\n", label, value);
  }
  return text;
}

void Lines::AddWarnings(
    const google::protobuf::RepeatedPtrField<v1::Warning>& warnings) {
  for (const v1::Warning& warning : warnings) Add("Warning", warning.message());
}

std::string Objective::Show(double value) const {
  return is_chance ? ShowChance(value) : ShowAmount(value);
}

Objective Minimise(std::string label) {
  return {.label = std::move(label), .is_maximised = false};
}

Objective Maximise(std::string label) { return {.label = std::move(label)}; }

Objective MaximiseChance(std::string label) {
  return {.label = std::move(label), .is_chance = true};
}

std::string Counted(size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string ShowChance(double chance) {
  std::string percent = fmt::format("{:.1f}%", 100 * chance);
  if (chance > 0 && percent == "0.0%") percent = "under 0.1%";
  if (chance < 1 && percent == "100.0%") percent = "over 99.9%";
  return fmt::format("{:.10f} ({})", chance, percent);
}

std::string ShowAmount(double amount) {
  return fmt::format("{:.{}g}", amount, amount == std::floor(amount) ? 15 : 10);
}

std::string ShowClockTime(const v1::ClockTime& clock) {
  const int64_t day = clock.day();
  if (day == 0) return clock.time();
  if (day == 1) return clock.time() + " the next day";
  if (day == -1) return clock.time() + " the day before";
  return fmt::format("{}, {} days {}", clock.time(), std::abs(day),
                     day > 0 ? "later" : "before");
}

std::string ShowAll(
    const google::protobuf::RepeatedPtrField<std::string>& names,
    std::string_view separator) {
  return names.empty() ? "nothing"
                       : fmt::format("{}", fmt::join(names, separator));
}

std::string ShowList(
    const google::protobuf::RepeatedPtrField<std::string>& names,
    std::string_view separator) {
  constexpr int kAtEachEnd = 6;
  if (names.size() <= 2 * kAtEachEnd + 1) {
    return fmt::format("{}", fmt::join(names, separator));
  }
  return fmt::format(
      "{1}{0}({2} more){0}{3}", separator,
      fmt::join(names.begin(), names.begin() + kAtEachEnd, separator),
      names.size() - 2 * kAtEachEnd,
      fmt::join(names.end() - kAtEachEnd, names.end(), separator));
}

std::string ShowGrid(const v1::Grid& grid) {
  const char* rounding = "to the nearest";
  if (grid.rounding() == v1::Grid::ROUNDING_UP) rounding = "up";
  if (grid.rounding() == v1::Grid::ROUNDING_DOWN) rounding = "down";
  return fmt::format("steps of {}, rounding {}", FormatNumber(grid.step()),
                     rounding);
}

}  // namespace punctual::cli
