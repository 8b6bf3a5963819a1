// Describes a file format from which a request can be read.

#pragma once

#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "cli/readers/text/text_file.h"
#include "core/base/status_macros.h"
#include "punctual/v1/service.pb.h"

namespace punctual::cli {

struct RequestFormat {
  std::string name;  // The value of --format.
  // The extensions that imply the format, in lower case and with their dot.
  std::vector<std::string> extensions;
  std::function<absl::Status(std::string bytes, v1::SolveRequest& request,
                             Notes& notes)>
      parse;
  // Whether the format encodes any protobuf message, and so an answer too.
  bool holds_answers = false;
};

// The format of one problem. `parse` reads its message, and `field` is the
// accessor of that message in a request.
template <typename Problem>
RequestFormat ProblemFormat(const std::string& name,
                            const std::vector<std::string>& extensions,
                            absl::StatusOr<Problem> (*parse)(std::string bytes,
                                                             Notes& notes),
                            Problem* (v1::SolveRequest::*field)()) {
  return {name, extensions,
          [=](std::string bytes, v1::SolveRequest& request, Notes& notes) {
            PUNCTUAL_ASSIGN_OR_RETURN(*(request.*field)(),
                                      parse(std::move(bytes), notes));
            return absl::OkStatus();
          }};
}

}  // namespace punctual::cli
