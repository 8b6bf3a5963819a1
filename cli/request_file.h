// The formats of a request file: the encodings of protobuf, and the formats
// that problems register.

#pragma once

#include <span>
#include <string>
#include <string_view>

#include "cli/readers/formats/request_format.h"

namespace punctual::cli {

std::span<const RequestFormat> RequestFormats();

// The format that the file's extension implies. It is JSON if none is implied.
const RequestFormat& RequestFormatOfPath(std::string_view path);

// The file name under which to save the answer to the request in the file
// `name`. It is `name` itself, plus ".json" if the format cannot hold an
// answer.
std::string AnswerNameFor(const std::string& name, const RequestFormat& format);

}  // namespace punctual::cli
