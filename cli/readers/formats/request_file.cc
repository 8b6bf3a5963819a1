#include "cli/readers/formats/request_file.h"

#include <algorithm>
#include <utility>

#include "absl/strings/ascii.h"
#include "cli/problems/bin_packing/bpplib.h"
#include "cli/problems/knapsack/knapsack_text.h"
#include "cli/problems/line_balancing/alb.h"
#include "cli/problems/tour/tsplib.h"
#include "cli/readers/formats/message_file.h"
#include "core/base/status_macros.h"

namespace punctual::cli {

RequestFormat RequestFormatOfPath(std::string_view path) {
  const std::string lower = absl::AsciiStrToLower(std::string(path));
  for (const char* extension : {".tsp", ".atsp", ".sop"}) {
    if (lower.ends_with(extension)) return RequestFormat::kTsplib;
  }
  if (lower.ends_with(".alb")) return RequestFormat::kAlb;
  const MessageFormat format = FormatOfPath(path);
  if (format == MessageFormat::kTextProto) return RequestFormat::kTextProto;
  if (format == MessageFormat::kBinary) return RequestFormat::kBinary;
  return RequestFormat::kJson;
}

std::string AnswerNameFor(const std::string& name, RequestFormat format) {
  const bool problem_only = format >= RequestFormat::kTsplib;
  return problem_only ? name + ".json" : name;
}

absl::Status ParseRequestFile(std::string bytes, RequestFormat format,
                              v1::SolveRequest& request, Notes& notes) {
  const auto as_message = [&](MessageFormat message_format) {
    return ParseMessage(std::move(bytes), message_format, request, notes);
  };
  switch (format) {
    case RequestFormat::kJson:
      if (absl::ascii_isdigit(bytes[std::min(bytes.find_first_not_of(" \t\r\n"),
                                             bytes.size())])) {
        return absl::InvalidArgumentError(
            "starts with a number, so it is no request in JSON; for a list of "
            "items, give --format bpplib or --format knapsack");
      }
      return as_message(MessageFormat::kJson);
    case RequestFormat::kTextProto:
      return as_message(MessageFormat::kTextProto);
    case RequestFormat::kBinary:
      return as_message(MessageFormat::kBinary);
    case RequestFormat::kTsplib: {
      PUNCTUAL_ASSIGN_OR_RETURN(*request.mutable_tour(),
                                ParseTsplib(std::move(bytes), notes));
      break;
    }
    case RequestFormat::kAlb: {
      PUNCTUAL_ASSIGN_OR_RETURN(*request.mutable_line_balancing(),
                                ParseAlb(std::move(bytes), notes));
      break;
    }
    case RequestFormat::kKnapsack: {
      PUNCTUAL_ASSIGN_OR_RETURN(*request.mutable_knapsack(),
                                ParseKnapsackText(std::move(bytes), notes));
      break;
    }
    case RequestFormat::kBpplib: {
      PUNCTUAL_ASSIGN_OR_RETURN(*request.mutable_bin_packing(),
                                ParseBpplib(std::move(bytes), notes));
      break;
    }
  }
  return absl::OkStatus();
}

}  // namespace punctual::cli
