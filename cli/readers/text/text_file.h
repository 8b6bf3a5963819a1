// The one place where input is read and decoded.

#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"

namespace punctual::cli {

inline constexpr size_t kMaxFileBytes = size_t{1} << 30;

// What a reader assumed or left out, for the user to see.
using Notes = std::vector<std::string>;

// A path of "-" is standard input.
absl::StatusOr<std::string> ReadBytes(const std::string& path);

// Converts text to UTF-8 with "\n" for every line end. It accepts UTF-8, UTF-16
// and UTF-32, with or without a byte-order mark, and reads anything else as
// Windows-1252, with a note.
absl::StatusOr<std::string> DecodeText(std::string bytes, Notes& notes);

// An invalid-argument error that reads "line 12: complaint".
absl::Status ErrorAtLine(int line, std::string_view description);

// The line, from 1, that holds the byte at `offset`.
int LineAt(std::string_view text, size_t offset);

// Puts the file's name in front of an error or a note.
absl::Status InFile(const std::string& path, const absl::Status& status);
std::string InFile(const std::string& path, std::string_view message);

}  // namespace punctual::cli
