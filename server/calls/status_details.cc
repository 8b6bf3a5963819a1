#include "server/calls/status_details.h"

#include <string>

#include "rpc_status.pb.h"

namespace punctual::server {

grpc::Status ToGrpc(const absl::Status& status) {
  // Clients refuse more than 8 KiB of metadata, and the message is there three
  // times.
  constexpr size_t kMaxMessageBytes = 1000;
  const auto code = static_cast<grpc::StatusCode>(status.code());
  const std::string message(status.message());
  const size_t colon = message.find(": ");
  if (!absl::IsInvalidArgument(status) || colon == std::string::npos ||
      message.size() > kMaxMessageBytes) {
    return {code, message};
  }
  google::rpc::BadRequest bad_request;
  google::rpc::BadRequest::FieldViolation& violation =
      *bad_request.add_field_violations();
  violation.set_field(message.substr(0, colon));
  violation.set_description(message.substr(colon + 2));
  google::rpc::Status details;
  details.set_code(code);
  details.set_message(message);
  details.add_details()->PackFrom(bad_request);
  return {code, message, details.SerializeAsString()};
}

}  // namespace punctual::server
