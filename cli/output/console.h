// Answers go to standard output, and everything else to standard error.

#pragma once

#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "cli/readers/formats/message_file.h"
#include "cli/readers/text/text_file.h"
#include "google/protobuf/message.h"

namespace punctual::cli {

// Returns an error if the answer could not be written, as on a full disk.
absl::Status Print(std::string_view answer);

// PrintNotes and PrintError escape control characters. `input_path` is the file
// that the notes are about.
void PrintNotes(const std::string& input_path, const Notes& notes);
void PrintError(std::string_view message);

// Returns proto JSON, with the field names as the .proto files spell them.
std::string ToJson(const google::protobuf::Message& message);

std::string Serialise(const google::protobuf::Message& message,
                      MessageFormat format);

// Returns {"file": input_path, "summary": ...} on one line, for a batch.
std::string ToJsonLine(const std::string& input_path,
                       const google::protobuf::Message& summary);

}  // namespace punctual::cli
