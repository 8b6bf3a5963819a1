// Reads input files for the commands, and prints the readers' notes.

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

// Reads a text file as LoadMessage reads a message. `read` receives the output
// of DecodeText.
absl::Status LoadText(
    const std::string& path,
    absl::FunctionRef<absl::Status(const std::string&, Notes&)> read);

// Whether the path ends in .csv or .tsv.
bool HasTableExtension(const std::string& path);

// Reads a request as LoadMessage reads a message. If `format` is null, the
// extension decides.
absl::Status LoadRequest(const std::string& path, const RequestFormat* format,
                         v1::SolveRequest& request);

}  // namespace punctual::cli
