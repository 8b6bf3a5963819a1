#include "cli/problems/tour/tsplib_entries.h"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "absl/strings/ascii.h"
#include "cli/readers/text/spelling.h"
#include "core/base/errors.h"
#include "core/base/status_macros.h"

namespace punctual::cli {
namespace {

bool StartsWithKeyword(std::string_view line) {
  return absl::ascii_isalpha(line.front());
}

absl::Status CheckKeyword(const std::string& keyword, int line) {
  const std::vector<std::string> read = {"NAME",
                                         "TYPE",
                                         "COMMENT",
                                         "DIMENSION",
                                         "EDGE_WEIGHT_TYPE",
                                         "EDGE_WEIGHT_FORMAT",
                                         "NODE_COORD_TYPE",
                                         "DISPLAY_DATA_TYPE",
                                         "NODE_COORD_SECTION",
                                         "EDGE_WEIGHT_SECTION",
                                         "DISPLAY_DATA_SECTION",
                                         "EOF"};
  if (std::ranges::count(read, keyword) > 0) return absl::OkStatus();
  const std::map<std::string_view, std::string_view> refused = {
      {"FIXED_EDGES_SECTION", "edges that a tour must use"},
      {"FIXED_EDGES", "edges that a tour must use"},
      {"EDGE_DATA_FORMAT", "a graph that is not complete"},
      {"EDGE_DATA_SECTION", "a graph that is not complete"},
      {"CAPACITY", "vehicle routing"},
      {"DEMAND_SECTION", "vehicle routing"},
      {"DEPOT_SECTION", "vehicle routing"},
      {"TOUR_SECTION", "answers"}};
  if (const auto found = refused.find(keyword); found != refused.end()) {
    return ErrorAtLine(line, fmt::format("{} is not supported; it is for {}",
                                         keyword, found->second));
  }
  return ErrorAtLine(line, Quote(keyword) + " is not a TSPLIB keyword" +
                               Suggest(keyword, read));
}

absl::Status AddEntry(const std::string& keyword, TextSpan value,
                      TsplibEntries& entries) {
  PUNCTUAL_RETURN_IF_ERROR(CheckKeyword(keyword, value.line));
  if (keyword == "NAME" || keyword == "COMMENT") return absl::OkStatus();
  if (keyword == "TYPE" && !IsChoice(value, "TSP") &&
      !IsChoice(value, "ATSP") && !IsChoice(value, "SOP")) {
    return BadWord(Stripped(value), keyword, "TSP, ATSP or SOP");
  }
  if (entries.emplace(keyword, value).second) return absl::OkStatus();
  return ErrorAtLine(value.line, keyword + " is given twice");
}

}  // namespace

absl::StatusOr<TsplibEntries> SplitTsplib(std::string_view text, Notes& notes) {
  TsplibEntries entries;
  TextSpan rest = {text};
  if (Stripped(rest).text.empty())
    return absl::InvalidArgumentError("is empty");
  for (TextSpan line = TakeLine(rest); !line.text.empty();
       line = TakeLine(rest)) {
    if (!StartsWithKeyword(line.text)) {
      return ErrorAtLine(
          line.line,
          Quote(line.text) + " is neither a keyword nor part of a section");
    }
    const std::string keyword =
        absl::AsciiStrToUpper(std::string(TakeWord(line, ":").text));
    if (keyword == "EOF") {
      if (const TextSpan more = TakeLine(rest); !more.text.empty()) {
        notes.push_back(fmt::format(
            "the text from line {} on is after EOF, and was not read",
            more.line));
      }
      return entries;
    }
    if (keyword.ends_with("_SECTION")) {
      const TextSpan data = TakeUntil(rest, StartsWithKeyword);
      line.text = {line.text.begin(), data.text.end()};
    }
    PUNCTUAL_RETURN_IF_ERROR(AddEntry(keyword, line, entries));
  }
  // EOF is optional, so only a missing line end shows that the last number may
  // be truncated.
  if (!absl::ascii_isspace(text.back())) {
    notes.push_back(
        fmt::format("line {} has no line end and no EOF after it, so the file "
                    "may be cut short",
                    rest.line));
  }
  return entries;
}

bool IsChoice(TextSpan value, std::string_view choice) {
  return Folded(TakeWord(value).text) == Folded(choice);
}

}  // namespace punctual::cli
