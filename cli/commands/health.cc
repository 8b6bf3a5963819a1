#include "cli/commands/commands.h"
#include "cli/output/console.h"
#include "core/base/status_macros.h"
#include "grpc/health/v1/health.grpc.pb.h"

namespace punctual::cli {
namespace {

absl::Status CheckHealth(const ConnectionFlags& flags,
                         std::chrono::nanoseconds timeout) {
  using Response = grpc::health::v1::HealthCheckResponse;
  PUNCTUAL_ASSIGN_OR_RETURN(const auto connection, Connection::Open(flags));
  return connection->Call([&](const auto& channel,
                              grpc::ClientContext& context) {
    context.set_deadline(std::chrono::system_clock::now() + timeout);
    Response response;
    const grpc::Status status =
        grpc::health::v1::Health::NewStub(channel)->Check(&context, {},
                                                          &response);
    if (status.ok() && response.status() == Response::SERVING) {
      return absl::OkStatus();
    }
    return absl::UnavailableError(
        status.ok() ? "it is " + Response::ServingStatus_Name(response.status())
                    : status.error_message());
  });
}

}  // namespace

absl::Status RunHealth(const HealthFlags& flags) {
  if (!flags.admin.empty()) {
    PUNCTUAL_RETURN_IF_ERROR(
        server::ProbeReadiness(flags.admin, flags.timeout));
    return Print("SERVING\n");
  }
  ConnectionFlags one = flags.connection;
  one.retries = 0;
  for (const std::string& address :
       one.servers.empty() ? std::vector<std::string>{kDefaultAddress}
                           : flags.connection.servers) {
    one.servers = {address};
    PUNCTUAL_RETURN_IF_ERROR(CheckHealth(one, flags.timeout));
  }
  return Print("SERVING\n");
}

}  // namespace punctual::cli
