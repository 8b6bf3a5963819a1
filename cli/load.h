#pragma once

#include <optional>
#include <string>

#include "cli/readers/message_file.h"
#include "cli/readers/request_file.h"

namespace punctual::cli {

// Reads a file that holds one message, and prints any notes. Errors name the
// file. The format follows the extension.
absl::Status LoadMessage(const std::string& path,
                         google::protobuf::Message& message);

// The same for a request, which has more formats and may be given one.
absl::Status LoadRequest(const std::string& path,
                         std::optional<RequestFormat> format,
                         v1::SolveRequest& request);

}  // namespace punctual::cli
