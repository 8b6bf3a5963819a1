// Files that hold a request: as a message, or in the usual format of a problem.

#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "cli/readers/text/text_file.h"
#include "punctual/v1/service.pb.h"

namespace punctual::cli {

// Apart from MessageFormat, since no plan or saved answer is in the last four.
enum class RequestFormat : uint8_t {
  kJson,
  kTextProto,
  kBinary,
  kTsplib,
  kAlb,
  kKnapsack,
  kBpplib
};

// By the file's extension; JSON unless that says otherwise.
RequestFormat RequestFormatOfPath(std::string_view path);

// The name for the saved answer to a request in the file `name`. It is the same
// unless the format cannot hold an answer.
std::string AnswerNameFor(const std::string& name, RequestFormat format);

absl::Status ParseRequestFile(std::string bytes, RequestFormat format,
                              v1::SolveRequest& request, Notes& notes);

}  // namespace punctual::cli
