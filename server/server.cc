#include "server/server.h"

#include <grpcpp/health_check_service_interface.h>
#include <grpcpp/server_builder.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <climits>
#include <cstring>
#include <thread>
#include <utility>

#include "absl/strings/str_cat.h"
#include "core/base/status_macros.h"
#include "server/calls/service.h"
#include "server/reflection.h"
#include "server/security/tls.h"

namespace punctual::server {
namespace {

void ConfigureTransport(const Config& config, const Service& service,
                        grpc::ServerBuilder& builder) {
  // The service refuses a request that is somewhat too large, and gives a
  // remedy.
  builder.SetMaxReceiveMessageSize(
      static_cast<int>(2 * service.most_request_bytes()));
  // gRPC would inflate a message without any limit.
  builder.SetCompressionAlgorithmSupportStatus(GRPC_COMPRESS_GZIP, false);
  builder.SetCompressionAlgorithmSupportStatus(GRPC_COMPRESS_DEFLATE, false);
  builder.AddChannelArgument(GRPC_ARG_ENABLE_PER_MESSAGE_DECOMPRESSION, 0);
  // Otherwise a second server would share a taken port without a word.
  builder.AddChannelArgument(GRPC_ARG_ALLOW_REUSEPORT, 0);
  // Calls outlive the age, since there is no limit on its grace.
  if (config.connection_age.count() > 0) {
    builder.AddChannelArgument(
        GRPC_ARG_MAX_CONNECTION_AGE_MS,
        static_cast<int>(std::clamp<int64_t>(
            config.connection_age / std::chrono::milliseconds(1), 1, INT_MAX)));
  }
  builder.AddChannelArgument(GRPC_ARG_KEEPALIVE_TIME_MS, 60'000);
  builder.AddChannelArgument(GRPC_ARG_KEEPALIVE_PERMIT_WITHOUT_CALLS, 1);
  builder.AddChannelArgument(
      GRPC_ARG_HTTP2_MIN_RECV_PING_INTERVAL_WITHOUT_DATA_MS, 500);
  builder.SetResourceQuota(service.transport_quota());
}

// gRPC would take the path from the server that has it.
bool IsSocketInUse(const std::string& address) {
  sockaddr_un name = {AF_UNIX, {}};
  if (!address.starts_with("unix:")) return false;
  address.copy(name.sun_path, sizeof(name.sun_path) - 1, std::strlen("unix:"));
  const int probe = socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK, 0);
  const bool in_use = connect(probe, reinterpret_cast<const sockaddr*>(&name),
                              sizeof(name)) == 0 ||
                      errno == EAGAIN;
  close(probe);
  return in_use;
}

absl::StatusOr<Tokens> TokensFor(const Config& config) {
  if (config.token_file.empty()) return Tokens();
  PUNCTUAL_ASSIGN_OR_RETURN(const auto tokens,
                            ReadTokenFile(config.token_file));
  return Tokens(tokens);
}

}  // namespace

Server::Server() = default;

absl::StatusOr<std::unique_ptr<Server>> Server::Start(const Config& config) {
  PUNCTUAL_ASSIGN_OR_RETURN(const auto credentials,
                            CredentialsForServer(config.tls));
  PUNCTUAL_ASSIGN_OR_RETURN(Tokens tokens, TokensFor(config));
  if (IsSocketInUse(config.listen)) return CannotListen(config.listen);
  grpc::EnableDefaultHealthCheckService(true);

  std::unique_ptr<Server> server(new Server);
  server->service_ = std::make_unique<Service>(config, std::move(tokens));
  server->reflection_ = NewReflectionService(server->service_->tokens());
  grpc::ServerBuilder builder;
  builder.RegisterService(server->service_.get());
  builder.RegisterService(server->reflection_.get());
  ConfigureTransport(config, *server->service_, builder);
  int port = 0;
  if (!config.listen.empty()) {
    builder.AddListeningPort(config.listen, credentials, &port);
  }
  server->server_ = builder.BuildAndStart();
  if (server->server_ == nullptr) {
    if (config.tls.certificate.empty()) return CannotListen(config.listen);
    return absl::UnavailableError(
        absl::StrCat(CannotListen(config.listen).message(),
                     ", or OpenSSL finds the certificate too weak"));
  }
  server->address_ = WithChosenPort(config.listen, port);
  server->server_->GetHealthCheckService()->SetServingStatus(
      "punctual.v1.SolverService", true);
  if (config.admin.empty()) return server;
  const Admin::Sources sources = {
      [self = server.get()] { return self->ready_.load(); },
      [self = server.get()] { return self->service_->MetricsText(); }};
  PUNCTUAL_ASSIGN_OR_RETURN(server->admin_,
                            Admin::Start(config.admin, sources));
  return server;
}

Server::~Server() {
  if (server_ != nullptr) Stop({});
}

void Server::StopBeingReady() {
  if (ready_.exchange(false)) server_->GetHealthCheckService()->Shutdown();
}

void Server::Stop(std::chrono::nanoseconds grace) {
  // For the last messages to leave. An open health Watch would take any time it
  // is given.
  constexpr std::chrono::milliseconds kFarewell(300);
  if (std::exchange(stopped_, true)) return;
  StopBeingReady();
  // A proxy has to pass the last answers on before it sees the connection
  // close.
  if (service_->Drain(grace)) {
    std::this_thread::sleep_for(
        std::min<std::chrono::nanoseconds>(grace, kFarewell));
  }
  server_->Shutdown(std::chrono::system_clock::now() +
                    std::min<std::chrono::nanoseconds>(grace, kFarewell));
}

std::shared_ptr<grpc::Channel> Server::InProcessChannel() {
  return server_->InProcessChannel(grpc::ChannelArguments());
}

Load Server::load() const { return service_->load(); }

}  // namespace punctual::server
