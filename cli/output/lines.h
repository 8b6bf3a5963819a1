// Labelled lines of text, and the formatting of the numbers and lists in them.

#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "punctual/v1/service.pb.h"

namespace punctual::cli {

// Labels with their values beside them. Control characters are escaped.
class Lines {
 public:
  void Add(std::string_view label, std::string_view value);
  void AddWarnings(
      const google::protobuf::RepeatedPtrField<v1::Warning>& warnings);
  const std::vector<std::array<std::string, 2>>& pairs() const {
    return pairs_;
  }
  std::string Text() const;

 private:
  std::vector<std::array<std::string, 2>> pairs_;
};

// What a problem's value is called, and how it is shown.
struct Objective {
  std::string label;
  bool is_chance = false;
  bool is_maximised = true;
  // Labels the quantiles of a simulation's `total`.
  std::string total_label = "Size of a run";
  // If the bound holds only for some policies, a clause that says for which,
  // such as "that never idles".
  std::string bound_scope = {};
  // Whether to show the gap to the bound as a percentage.
  bool shows_gap = false;
  // Whether a policy on a grid may do better than its value when the time limit
  // stopped the solve.
  bool stopped_value_is_conservative = true;

  std::string Show(double value) const;
};

Objective Minimise(std::string label);
Objective Maximise(std::string label);
Objective MaximiseChance(std::string label);

// Returns "1 job" or "2 jobs".
std::string Counted(size_t count, std::string_view noun);

// Never rounds an uncertain event to 0% or 100%.
std::string ShowChance(double chance);

// Shows a fractional amount to ten significant digits, which hides round-off.
std::string ShowAmount(double amount);

// Returns text such as "17:15" or "00:10 the next day".
std::string ShowClockTime(const v1::ClockTime& clock);

std::string ShowAll(
    const google::protobuf::RepeatedPtrField<std::string>& names,
    std::string_view separator = ", ");

// Joins the names like ShowAll, but abbreviates the middle of a long list.
std::string ShowList(
    const google::protobuf::RepeatedPtrField<std::string>& names,
    std::string_view separator);

// Returns text such as "steps of 1, rounding up".
std::string ShowGrid(const v1::Grid& grid);

}  // namespace punctual::cli
