// Parses the values of a request's fields as people write them in a flag.

#pragma once

#include <string>
#include <string_view>

#include "google/protobuf/message.h"

namespace punctual::cli {

// Returns "machine-count" for machine_count.
std::string KebabCase(std::string_view name);

// The placeholder for the field's value in the help, such as
// "repeat|once-in-order".
std::string PlaceholderFor(const google::protobuf::FieldDescriptor& field);

std::string DescribeAcceptedValues(
    const google::protobuf::FieldDescriptor& field);

// Returns false if the text is not a valid value of the field.
bool SetFromText(const google::protobuf::FieldDescriptor& field,
                 const std::string& text, google::protobuf::Message& message);

}  // namespace punctual::cli
