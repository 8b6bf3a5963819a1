#pragma once

#include <string>

#include "absl/functional/function_ref.h"
#include "cli/readers/formats/message_file.h"
#include "cli/request_file.h"

namespace punctual::cli {

// Reads a file that holds one message, and prints any notes. Errors name the
// file. The format follows the extension.
absl::Status LoadMessage(const std::string& path,
                         google::protobuf::Message& message);

// The same for text, which `read` gets as from DecodeText.
absl::Status LoadText(
    const std::string& path,
    absl::FunctionRef<absl::Status(const std::string&, Notes&)> read);

// The same for a request, which has more formats and may be given one.
absl::Status LoadRequest(const std::string& path, const RequestFormat* format,
                         v1::SolveRequest& request);

}  // namespace punctual::cli
