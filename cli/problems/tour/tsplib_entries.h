// Splits a TSPLIB file at its keywords, which may come in any order and case.

#pragma once

#include <map>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "cli/readers/text/text_file.h"
#include "cli/readers/text/words.h"

namespace punctual::cli {

// Maps a keyword in upper case to its value, or to the data of its section.
// Each span starts on the line of its keyword.
using TsplibEntries = std::map<std::string, TextSpan>;

// Refuses a TYPE other than TSP, ATSP and SOP, and any keyword that does not
// belong to those types or that a Tour cannot express. The entries point into
// `text`.
absl::StatusOr<TsplibEntries> SplitTsplib(std::string_view text, Notes& notes);

// Whether the value is `choice`. A remark may follow, as in "TSP (Hofmeister)".
bool IsChoice(TextSpan value, std::string_view choice);

}  // namespace punctual::cli
