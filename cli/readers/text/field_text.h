// Values of a request's fields, as people write them in a flag.

#pragma once

#include <string>
#include <string_view>

#include "google/protobuf/message.h"

namespace punctual::cli {

// "machine-count" for machine_count.
std::string Dashed(std::string_view name);

// What the field takes, such as "repeat|once-in-order".
std::string FormOf(const google::protobuf::FieldDescriptor& field);

std::string FormInWords(const google::protobuf::FieldDescriptor& field);

// False if the text is no value of the field.
bool SetFromText(const google::protobuf::FieldDescriptor& field,
                 const std::string& text, google::protobuf::Message& message);

}  // namespace punctual::cli
