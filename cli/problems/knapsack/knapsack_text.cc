#include "cli/problems/knapsack/knapsack_text.h"

#include <fmt/format.h>

#include <utility>

#include "cli/readers/text/words.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"

namespace punctual::cli {
namespace {

// The API allows no more than this.
constexpr int kMaxKnapsackItems = 100'000;

absl::Status ReadKnapsackItem(TextSpan line, bool has_id,
                              v1::Knapsack& problem) {
  v1::Knapsack::Item& item = *problem.add_items();
  item.set_name(has_id ? std::string(TakeWord(line).text)
                       : std::to_string(problem.items_size()));
  PUNCTUAL_ASSIGN_OR_RETURN(const double value, TakeAmount(line, "the value"));
  PUNCTUAL_ASSIGN_OR_RETURN(const double weight,
                            TakeAmount(line, "the weight"));
  item.set_value(value);
  item.set_weight(weight);
  return CheckNothingLeft(line, "the value and the weight");
}

// Skips the optimal solution, a 0 or 1 for each item, with which some benchmark
// collections end a file.
absl::Status SkipSolutionVector(TextSpan rest, int count, Notes& notes) {
  const TextSpan line = TakeLine(rest);
  if (line.text.empty()) return absl::OkStatus();
  TextSpan words = line;
  int flags = 0;
  TextSpan word = TakeWord(words);
  for (; word.text == "0" || word.text == "1"; word = TakeWord(words)) ++flags;
  if (flags != count || !word.text.empty() || !Stripped(rest).text.empty()) {
    return ErrorAtLine(
        line.line,
        fmt::format("{} is beyond the {} items that the first line announces",
                    Quote(line.text), count));
  }
  notes.push_back(fmt::format(
      "line {} has a 0 or 1 for each item, and was not read", line.line));
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<v1::Knapsack> ParseKnapsackText(std::string bytes,
                                               Notes& notes) {
  PUNCTUAL_ASSIGN_OR_RETURN(const std::string text,
                            DecodeText(std::move(bytes), notes));
  TextSpan rest = {text};
  TextSpan capacity_line = TakeLine(rest);
  if (capacity_line.text.empty()) return absl::InvalidArgumentError("is empty");
  PUNCTUAL_ASSIGN_OR_RETURN(
      const int count,
      ReadInteger(TakeWord(capacity_line), "the number of items", 0,
                  kMaxKnapsackItems));
  const bool ends_with_capacity = capacity_line.text.empty();
  v1::Knapsack problem;
  while (problem.items_size() < count) {
    const TextSpan line = TakeLine(rest);
    if (line.text.empty()) {
      return ErrorAtLine(line.line,
                         fmt::format("the file ends after {} of {} items",
                                     problem.items_size(), count));
    }
    PUNCTUAL_RETURN_IF_ERROR(
        ReadKnapsackItem(line, /*has_id=*/ends_with_capacity, problem));
  }
  if (ends_with_capacity) capacity_line = TakeLine(rest);
  PUNCTUAL_ASSIGN_OR_RETURN(const double capacity,
                            TakeAmount(capacity_line, "the capacity"));
  problem.set_capacity(capacity);
  PUNCTUAL_RETURN_IF_ERROR(CheckNothingLeft(capacity_line, "the capacity"));
  PUNCTUAL_RETURN_IF_ERROR(SkipSolutionVector(rest, count, notes));
  return problem;
}

}  // namespace punctual::cli
