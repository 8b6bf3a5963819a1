// Writes the folder of --output, which docs/tables.md describes.

#pragma once

#include <string>
#include <vector>

#include "absl/status/status.h"
#include "punctual/v1/saved_answer.pb.h"

namespace punctual::cli {

// The paths of all files that WriteFolder may write or remove.
std::vector<std::string> OutputFolderFiles(const std::string& folder);

// Returns an error unless the folder can be written, or else created.
absl::Status CheckFolderIsWritable(const std::string& folder);

// Returns an error if the folder cannot be written, or if writing would destroy
// a file that is not from an earlier answer. It leaves nothing behind.
absl::Status CheckFolder(const std::string& folder);

// Creates the folder if needed. Nothing in it changes until every new file is
// complete. The summary is written last, so if there is a summary, the tables
// belong to it.
absl::Status WriteFolder(const std::string& folder,
                         const v1::SavedAnswer& answer);

}  // namespace punctual::cli
