#include "server/calls/status_details.h"

#include <initializer_list>
#include <string>
#include <utility>

#include "google/protobuf/unknown_field_set.h"

namespace punctual::server {
namespace {

// Debian packages no google.rpc protos for C++, and these few fields need none.
std::string EncodeFields(
    std::initializer_list<std::pair<int, std::string>> fields,
    google::protobuf::UnknownFieldSet&& message = {}) {
  for (const auto& [number, bytes] : fields) {
    message.AddLengthDelimited(number, bytes);
  }
  std::string encoded;
  message.SerializeToString(&encoded);
  return encoded;
}

}  // namespace

grpc::Status ToGrpc(const absl::Status& status) {
  // Clients refuse more than 8 KiB of metadata, and the message is there three
  // times.
  constexpr size_t kMostMessageBytes = 1000;
  const auto code = static_cast<grpc::StatusCode>(status.code());
  const std::string message(status.message());
  const size_t colon = message.find(": ");
  if (!absl::IsInvalidArgument(status) || colon == std::string::npos ||
      message.size() > kMostMessageBytes) {
    return {code, message};
  }
  const std::string violation = EncodeFields(
      {{1, message.substr(0, colon)}, {2, message.substr(colon + 2)}});
  const std::string any =
      EncodeFields({{1, "type.googleapis.com/google.rpc.BadRequest"},
                    {2, EncodeFields({{1, violation}})}});
  google::protobuf::UnknownFieldSet details;  // A google.rpc.Status.
  details.AddVarint(1, code);
  return {code, message,
          EncodeFields({{2, message}, {3, any}}, std::move(details))};
}

}  // namespace punctual::server
