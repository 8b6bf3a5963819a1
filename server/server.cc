#include "server/server.h"

#include <grpcpp/ext/proto_server_reflection_plugin.h>
#include <grpcpp/health_check_service_interface.h>
#include <grpcpp/security/server_credentials.h>
#include <grpcpp/server_builder.h>

#include "core/base/errors.h"

namespace punctual::server {

absl::StatusOr<std::unique_ptr<Server>> Server::Start(const Config& config) {
  grpc::EnableDefaultHealthCheckService(true);
  grpc::reflection::InitProtoReflectionServerBuilderPlugin();

  std::unique_ptr<Server> server(new Server(config));
  grpc::ServerBuilder builder;
  builder.RegisterService(&server->service_);
  builder.SetMaxReceiveMessageSize(kMaxRequestBytes);
  // Otherwise a second server would share a taken port without a word.
  builder.AddChannelArgument(GRPC_ARG_ALLOW_REUSEPORT, 0);
  int port = 0;
  if (!config.listen.empty()) {
    builder.AddListeningPort(config.listen, grpc::InsecureServerCredentials(),
                             &port);
  }
  server->server_ = builder.BuildAndStart();
  if (server->server_ == nullptr) {
    return absl::UnavailableError(
        "cannot listen on " + Quote(config.listen) +
        ": the port is taken, or this is no address of this machine");
  }
  server->address_ = config.listen;
  if (config.listen.ends_with(":0") && !config.listen.starts_with("unix:")) {
    server->address_.replace(config.listen.size() - 1, 1, std::to_string(port));
  }
  server->server_->GetHealthCheckService()->SetServingStatus(
      v1::SolverService::service_full_name(), true);
  return server;
}

Server::~Server() {
  if (server_ != nullptr) Stop(std::chrono::milliseconds(0));
}

void Server::Stop(std::chrono::milliseconds grace) {
  server_->Shutdown(std::chrono::system_clock::now() + grace);
}

std::shared_ptr<grpc::Channel> Server::InProcessChannel() {
  return server_->InProcessChannel(grpc::ChannelArguments());
}

}  // namespace punctual::server
