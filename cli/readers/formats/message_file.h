// Reads files that hold one protobuf message, such as a request.

#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "cli/readers/text/text_file.h"
#include "google/protobuf/message.h"

namespace punctual::cli {

enum class MessageFormat : uint8_t { kJson, kTextProto, kBinary };

// The format that the file's extension implies. It is JSON if none is implied.
MessageFormat FormatOfPath(std::string_view path);

absl::Status ParseMessage(std::string bytes, MessageFormat format,
                          google::protobuf::Message& message, Notes& notes);

}  // namespace punctual::cli
