#include "server/server.h"

#include <grpcpp/server_builder.h>

#include <algorithm>
#include <climits>
#include <thread>
#include <utility>
#include <vector>

#include "core/base/status_macros.h"
#include "server/calls/auxiliary_service.h"
#include "server/calls/byte_service.h"
#include "server/calls/service.h"
#include "server/health.h"
#include "server/reflection.h"
#include "server/security/tls.h"
#include "server/transport/listener.h"

namespace punctual::server {
namespace {

// Connections get the part of the process's memory share that the idle process
// does not need.
int MaxConnections(const MemoryShares& memory) {
  constexpr size_t kIdleProcessBytes = size_t{24} << 20;
  constexpr size_t kBytesForEach = size_t{24} << 10;
  constexpr int kWithoutShare = 16'384;
  if (memory.process == 0) return kWithoutShare;
  const size_t spare =
      std::max(memory.process, kIdleProcessBytes) - kIdleProcessBytes;
  return std::max(static_cast<int>(spare / kBytesForEach), 1);
}

// A client that checks health itself has one watch on each connection. Watches
// leave less room for uploads, so they may fill half of the queue's share.
size_t MaxHealthWatches(const MemoryShares& memory) {
  constexpr size_t kBytesForEach = size_t{16} << 10;
  return std::min<size_t>(MaxConnections(memory),
                          memory.queue / 2 / kBytesForEach);
}

int ToChannelArgument(std::chrono::nanoseconds time) {
  return static_cast<int>(
      std::clamp<int64_t>(time / std::chrono::milliseconds(1), 1, INT_MAX));
}

void ConfigureTransport(const Config& config, const Service& service,
                        grpc::ServerBuilder& builder) {
  // gRPC's limit is above the service's, so that a request that is somewhat too
  // large gets the service's error, which suggests a remedy.
  builder.SetMaxReceiveMessageSize(
      static_cast<int>(2 * service.max_request_bytes()));
  // Compression is off, since gRPC would inflate a message without any limit.
  builder.SetCompressionAlgorithmSupportStatus(GRPC_COMPRESS_GZIP, false);
  builder.SetCompressionAlgorithmSupportStatus(GRPC_COMPRESS_DEFLATE, false);
  builder.AddChannelArgument(GRPC_ARG_ENABLE_PER_MESSAGE_DECOMPRESSION, 0);
  // A client that connects and sends nothing is disconnected.
  builder.AddChannelArgument(
      GRPC_ARG_SERVER_HANDSHAKE_TIMEOUT_MS,
      std::max(ToChannelArgument(config.stall_limit), 1000));
  // Open calls outlive the maximum age, since its grace period is unlimited.
  if (config.connection_age.count() > 0) {
    builder.AddChannelArgument(GRPC_ARG_MAX_CONNECTION_AGE_MS,
                               ToChannelArgument(config.connection_age));
  }
  builder.AddChannelArgument(GRPC_ARG_KEEPALIVE_TIME_MS, 60'000);
  builder.AddChannelArgument(GRPC_ARG_KEEPALIVE_PERMIT_WITHOUT_CALLS, 1);
  builder.AddChannelArgument(
      GRPC_ARG_HTTP2_MIN_RECV_PING_INTERVAL_WITHOUT_DATA_MS, 500);
  builder.SetResourceQuota(service.transport_quota());
}

// Passes connections to the server that `builder` makes, once that has started.
Listener::Serve ServeWith(
    const std::shared_ptr<grpc::ServerCredentials>& credentials,
    grpc::ServerBuilder& builder) {
  using Acceptor = grpc::experimental::ExternalConnectionAcceptor;
  using Type = grpc::ServerBuilder::experimental_type::ExternalConnectionType;
  const std::shared_ptr<Acceptor> acceptor =
      builder.experimental().AddExternalConnectionAcceptor(Type::FROM_FD,
                                                           credentials);
  return [acceptor](Descriptor connection) {
    Acceptor::NewConnectionParameters parameters;
    parameters.fd = connection.Release();
    acceptor->HandleNewConnection(&parameters);
  };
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

  std::unique_ptr<Server> server(new Server);
  server->service_ = std::make_unique<Service>(config, std::move(tokens));
  std::vector<AuxiliaryRpc> rpcs =
      HealthRpcs(server->ready_, MaxHealthWatches(config.memory));
  std::ranges::copy(ReflectionRpcs(server->service_->tokens()),
                    std::back_inserter(rpcs));
  server->auxiliary_ =
      std::make_unique<AuxiliaryService>(rpcs, *server->service_);
  server->byte_service_ = std::make_unique<ByteService>();
  server->service_->AddRpcsTo(*server->byte_service_);
  server->auxiliary_->AddRpcsTo(*server->byte_service_);
  grpc::ServerBuilder builder;
  builder.RegisterCallbackGenericService(server->byte_service_.get());
  ConfigureTransport(config, *server->service_, builder);
  Listener::Serve serve;
  if (!config.listen.empty()) {
    PUNCTUAL_ASSIGN_OR_RETURN(
        server->listener_,
        Listener::Open(config.listen, MaxConnections(config.memory)));
    server->address_ = server->listener_->address();
    serve = ServeWith(credentials, builder);
  }
  server->server_ = builder.BuildAndStart();
  if (server->server_ == nullptr) {
    return absl::InternalError("gRPC did not start");
  }
  if (server->listener_ == nullptr) return server;
  server->listener_->Start(std::move(serve));
  // If gRPC cannot use the credentials, it starts but ignores connections.
  if (!config.tls.certificate.empty() &&
      !server->listener_->IsAccepting(std::chrono::seconds(5))) {
    return absl::UnavailableError(
        "gRPC takes no connections with the certificate in " +
        config.tls.certificate + "; OpenSSL may find it too weak");
  }
  if (config.admin.empty()) return server;
  const Admin::Sources sources = {
      [self = server.get()] { return self->Liveness(); },
      [self = server.get()] { return self->Readiness(); },
      [self = server.get()] { return self->service_->MetricsText(); }};
  PUNCTUAL_ASSIGN_OR_RETURN(server->admin_,
                            Admin::Start(config.admin, sources));
  return server;
}

Server::~Server() {
  if (server_ != nullptr) Stop({});
}

absl::Status Server::Liveness() const {
  return listener_->IsAccepting(std::chrono::seconds(2))
             ? absl::OkStatus()
             : absl::UnavailableError("the gRPC port accepts no connections");
}

absl::Status Server::Readiness() const {
  if (!ready_) return absl::UnavailableError("draining");
  if (!listener_->HasRoom()) {
    return absl::UnavailableError("at the limit on connections");
  }
  return Liveness();
}

void Server::StopBeingReady() {
  if (ready_.exchange(false)) auxiliary_->RefreshWatches();
}

void Server::Stop(std::chrono::nanoseconds grace) {
  // The time for the last messages to be sent. It is short because an open
  // health Watch never ends by itself, and so uses all of it.
  constexpr std::chrono::milliseconds kFlushTime(300);
  if (std::exchange(stopped_, true)) return;
  StopBeingReady();
  // A proxy has to pass the last answers on before it sees the connection
  // close.
  if (service_->Drain(grace)) {
    std::this_thread::sleep_for(
        std::min<std::chrono::nanoseconds>(grace, kFlushTime));
  }
  if (listener_ != nullptr) listener_->Close();
  server_->Shutdown(std::chrono::system_clock::now() +
                    std::min<std::chrono::nanoseconds>(grace, kFlushTime));
}

std::shared_ptr<grpc::Channel> Server::InProcessChannel() {
  return server_->InProcessChannel(grpc::ChannelArguments());
}

int Server::max_connections() const {
  return listener_ == nullptr ? 0 : listener_->max_connections();
}

Load Server::load() const { return service_->load(); }

}  // namespace punctual::server
