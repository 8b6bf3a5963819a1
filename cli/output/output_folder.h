// The folder of --output: see docs/tables.md.

#pragma once

#include <string>
#include <vector>

#include "absl/status/status.h"
#include "punctual/v1/saved_answer.pb.h"

namespace punctual::cli {

// All that it may write or remove.
std::vector<std::string> FilesOfFolder(const std::string& folder);

// For finding out before a long solve. It leaves nothing behind.
absl::Status CheckFolder(const std::string& folder);

// Makes the folder if need be. Nothing in it changes until every file is whole,
// and the summary comes last: where there is one, the tables are its own.
absl::Status WriteFolder(const std::string& folder,
                         const v1::SavedAnswer& answer);

}  // namespace punctual::cli
