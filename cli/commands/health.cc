#include "cli/client.h"
#include "cli/commands/commands.h"
#include "cli/output/console.h"
#include "core/base/status_macros.h"
#include "grpc/health/v1/health.grpc.pb.h"

namespace punctual::cli {

absl::Status RunHealth(const HealthFlags& flags) {
  using Response = grpc::health::v1::HealthCheckResponse;
  grpc::ClientContext context;
  context.set_deadline(std::chrono::system_clock::now() + flags.timeout);
  Response response;
  const grpc::Status status =
      grpc::health::v1::Health::NewStub(ChannelTo(flags.server))
          ->Check(&context, {}, &response);
  PUNCTUAL_RETURN_IF_ERROR(FromGrpc(status, flags.server));
  const std::string& name = Response::ServingStatus_Name(response.status());
  if (response.status() == Response::SERVING) return Print(name + "\n");
  return absl::UnavailableError("the server at " + flags.server + " is " +
                                name);
}

}  // namespace punctual::cli
