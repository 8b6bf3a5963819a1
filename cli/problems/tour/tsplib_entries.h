// A TSPLIB file cut up by its keywords, which may come in any order and case.

#pragma once

#include <map>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "cli/readers/text/text_file.h"
#include "cli/readers/text/words.h"

namespace punctual::cli {

// By keyword in upper case: a value, or the data of a section. Each starts on
// the line of its keyword.
using TsplibEntries = std::map<std::string, Passage>;

// Refuses a TYPE other than TSP, ATSP and SOP, and any keyword that has no
// place in those or that a tour cannot express. The entries point into `text`.
absl::StatusOr<TsplibEntries> SplitTsplib(std::string_view text, Notes& notes);

// Whether the value is `choice`. A remark may follow, as in "TSP (Hofmeister)".
bool IsChoice(Passage value, std::string_view choice);

}  // namespace punctual::cli
