#pragma once

#include <optional>
#include <string>

#include "cli/readers/message_file.h"

namespace punctual::cli {

// Reads a file that holds one message, and prints any notes. Errors name the
// file. By default the format follows the extension.
absl::Status LoadMessage(const std::string& path,
                         std::optional<MessageFormat> format,
                         google::protobuf::Message& message);

}  // namespace punctual::cli
