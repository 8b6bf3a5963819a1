#include "server/calls/status_details.h"

#include <cstddef>
#include <optional>
#include <string>

#include "core/base/field_error.h"
#include "rpc_status.pb.h"

namespace punctual::server {
namespace {

// A longer message is sent without details. They repeat it twice, and clients
// refuse more than 8 KiB of metadata.
constexpr size_t kMaxDetailedMessageBytes = 1000;

std::optional<FieldError> FieldErrorInDetails(const std::string& bytes) {
  google::rpc::Status details;
  if (!details.ParseFromString(bytes)) return std::nullopt;
  for (const google::protobuf::Any& detail : details.details()) {
    google::rpc::BadRequest bad_request;
    if (detail.UnpackTo(&bad_request) &&
        !bad_request.field_violations().empty()) {
      const auto& violation = bad_request.field_violations(0);
      return FieldError{violation.field(), violation.description()};
    }
  }
  return std::nullopt;
}

// For a message that is too long to have details, the text is the only record
// of the path.
std::optional<FieldError> FieldErrorInLongMessage(const std::string& message) {
  const size_t colon = message.find(": ");
  if (colon == std::string::npos) return std::nullopt;
  return FieldError{message.substr(0, colon), message.substr(colon + 2)};
}

}  // namespace

grpc::Status ToGrpc(const absl::Status& status) {
  const auto code = static_cast<grpc::StatusCode>(status.code());
  const std::string message(status.message());
  const std::optional<FieldError> error = GetFieldError(status);
  if (!error.has_value() || message.size() > kMaxDetailedMessageBytes) {
    return {code, message};
  }
  google::rpc::BadRequest bad_request;
  google::rpc::BadRequest::FieldViolation& violation =
      *bad_request.add_field_violations();
  violation.set_field(error->path);
  violation.set_description(error->description);
  google::rpc::Status details;
  details.set_code(code);
  details.set_message(message);
  details.add_details()->PackFrom(bad_request);
  return {code, message, details.SerializeAsString()};
}

absl::Status FromGrpc(const grpc::Status& status) {
  const std::string message = status.error_message();
  if (status.error_code() == grpc::StatusCode::INVALID_ARGUMENT) {
    const std::optional<FieldError> error =
        message.size() > kMaxDetailedMessageBytes
            ? FieldErrorInLongMessage(message)
            : FieldErrorInDetails(status.error_details());
    if (error.has_value() && error->Message() == message) {
      return error->ToStatus();
    }
  }
  return {static_cast<absl::StatusCode>(status.error_code()), message};
}

}  // namespace punctual::server
