// Gives precise error messages for proto JSON.

#pragma once

#include <string>

#include "absl/status/status.h"
#include "google/protobuf/descriptor.h"

namespace punctual::cli {

// Checks that `text` is proto JSON for a message of this type. Protobuf's own
// parser gives no line, and lets a repeated key overwrite the first; these
// errors give the line, the field's path and the nearest valid name.
absl::Status CheckJson(const std::string& text,
                       const google::protobuf::Descriptor& type);

}  // namespace punctual::cli
